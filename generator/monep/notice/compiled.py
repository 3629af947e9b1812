"""Compiled templates, kept for the life of the process: each rebuild of a preview would otherwise compile them anew."""

from types import CodeType

from jinja2.bccache import Bucket, BytecodeCache

_CODE: dict[tuple[object, str, str], CodeType | None] = {}


class Compiled(BytecodeCache):
    """Jinja works out constants while it compiles, so `dialect` must tell apart whatever prints them differently."""

    def __init__(self, *dialect: object) -> None:
        self.dialect = dialect

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = _CODE.get((self.dialect, bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        _CODE[self.dialect, bucket.key, bucket.checksum] = bucket.code

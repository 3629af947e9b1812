"""Compiled templates, kept as Python keeps its bytecode: compiling them would be a third of a warm build.

They are code, so they stay out of the archive's cache, which CI carries about. Jinja keeps them in a temporary folder
that only this user can write to.
"""

import hashlib
import marshal
from contextlib import suppress
from functools import cache
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

import jinja2
from jinja2.bccache import Bucket, BytecodeCache, FileSystemBytecodeCache

from monep.system import write_whole

_CODE: dict[str, CodeType | None] = {}
_SUM = hashlib.sha256().digest_size


@cache
def _compiler() -> bytes:
    """Jinja works out constants while it compiles, with this package's filters."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(
        b"".join([MAGIC_NUMBER, jinja2.__version__.encode(), *map(Path.read_bytes, sources)])
    ).digest()


@cache
def _folder() -> Path | None:
    with suppress(OSError, RuntimeError):
        return Path(FileSystemBytecodeCache().directory)
    return None


class Compiled(BytecodeCache):
    """`dialect` must tell apart the environments that print a constant differently."""

    def __init__(self, *dialect: object) -> None:
        self.dialect = repr([getattr(each, "__module__", each) for each in dialect])

    def _key(self, bucket: Bucket) -> str:
        return hashlib.sha256(_compiler() + f"{self.dialect} {bucket.key} {bucket.checksum}".encode()).hexdigest()

    def load_bytecode(self, bucket: Bucket) -> None:
        key, folder = self._key(bucket), _folder()
        if key not in _CODE and folder:
            with suppress(OSError):
                data = (folder / f"monep-{key}").read_bytes()
                if data[:_SUM] == hashlib.sha256(data[_SUM:]).digest():
                    _CODE[key] = marshal.loads(data[_SUM:])
        bucket.code = _CODE.get(key)

    def dump_bytecode(self, bucket: Bucket) -> None:
        key, folder = self._key(bucket), _folder()
        _CODE[key], data = bucket.code, marshal.dumps(bucket.code)
        if folder:
            with suppress(OSError):
                write_whole(folder / f"monep-{key}", hashlib.sha256(data).digest() + data)

# One notice as `monep lock` stored it in format 1. Every release must publish it as it is: never edit this folder.
site_name: Issued, format 1
theme: {name: material, font: false}
plugins:
  - monep:
      keep_issued: true
      embargo: true
      archive_id: 6f1c0b0e-5a53-4c0b-9d1e-0c7e3f6a2b11

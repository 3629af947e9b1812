# Made-up events that the first release locked, and that today's monep would read otherwise. Never edit this folder.
site_name: Readings of the first release
plugins:
  - monep

# Checks each pull request and shows its figures; publishes main to GitHub Pages and records the lock.
# In the repository's settings, set Pages to deploy from GitHub Actions.
name: Archive

on:
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: "17 0 * * *" # Statuses move with the date.
  workflow_dispatch:

permissions: {}

concurrency:
  group: archive-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  TZ: Europe/Paris
  PANGO: libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0

jobs:
  review:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-24.04
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-python@v6
        with: {python-version: "3.11", cache: pip, cache-dependency-path: requirements.*}
      - name: Install
        run: sudo apt-get update && xargs sudo apt-get install -y <<< "$PANGO" && pip install -r requirements.txt
      - name: Check
        run: monep check --format github
      - name: Show the figures
        run: monep review --out review && cat review/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        with: {name: notices-to-review, path: review}

  build:
    if: github.event_name != 'pull_request' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v5
        with: {persist-credentials: false}
      - uses: actions/setup-python@v6
        with: {python-version: "3.11", cache: pip, cache-dependency-path: requirements.*}
      - name: Install
        run: sudo apt-get update && xargs sudo apt-get install -y <<< "$PANGO" && pip install -r requirements.txt
      - uses: actions/cache@v4
        with:
          path: .cache/monep
          key: monep-${{ github.run_id }}
          restore-keys: monep-
      - id: pages
        uses: actions/configure-pages@v5
      - name: Build
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}/
        run: monep build && monep prune
      - uses: actions/upload-pages-artifact@v4
        with: {path: site}
      # Worked out here, so that the job that may write to the repository runs no code from it.
      - name: Work out the lock
        run: monep lock
      - uses: actions/upload-artifact@v4
        with: {name: lock, path: events/published.lock}

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4

  lock:
    needs: publish
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v4
        with: {name: lock, path: events}
      - name: Record the lock
        run: |
          git add events/published.lock
          git diff --cached --quiet && exit 0
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          git commit -m "Lock the published notices"
          git pull --rebase origin main
          git push origin HEAD:main

# Checks each merge request and shows its figures; publishes the default branch to GitLab Pages and records the lock.
# In the project's settings: add a daily pipeline schedule, so that statuses move with the date, and a protected,
# masked variable LOCK_TOKEN, scoped to the environment `lock`: a project access token with write_repository only.
stages: [review, publish, lock]

variables:
  TZ: Europe/Paris

.with-monep:
  image: python:3.11-bookworm
  before_script:
    - apt-get update && apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
    - pip install -r requirements.txt

.on-main:
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH

review:
  extends: .with-monep
  stage: review
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - monep check --format gitlab > code-quality.json
    - monep review --out review
    - cat review/summary.md
  artifacts:
    when: always
    expose_as: Notices to review
    paths: [review/]
    reports:
      codequality: code-quality.json

pages:
  extends: [.with-monep, .on-main]
  stage: publish
  resource_group: archive
  cache:
    key: monep
    paths: [.cache/monep]
  script:
    - SITE_URL="$CI_PAGES_URL/" monep build --out public
    - monep prune
    - monep lock
  artifacts:
    paths: [public, events/published.lock]

# It takes the lock that `pages` worked out, so that the job that holds the token runs no code from the repository.
lock:
  extends: .on-main
  stage: lock
  image: python:3.11-bookworm
  resource_group: archive
  environment:
    name: lock
    action: access
  script:
    - git add events/published.lock
    - if git diff --cached --quiet; then exit 0; fi
    - git config user.name "$GITLAB_USER_NAME"
    - git config user.email "$GITLAB_USER_EMAIL"
    - git commit -m "Lock the published notices"
    - git pull --rebase origin "$CI_DEFAULT_BRANCH"
    - git push -o ci.skip "https://lock:$LOCK_TOKEN@$CI_SERVER_FQDN/$CI_PROJECT_PATH.git" "HEAD:$CI_DEFAULT_BRANCH"

# Checks each merge request and shows its figures. On the default branch: records the new notices, then publishes to
# GitLab Pages. In the project's settings, add a pipeline schedule for just after midnight, so that statuses move and
# notices under embargo go out. Then choose one:
#   - a protected, masked variable LOCK_TOKEN, scoped to the environment `lock`: a project access token with
#     write_repository only. Such a token expires, and on GitLab.com it needs a paid tier;
#   - the variable LOCK_BY set to `pull-request`: the desk runs `monep lock` in its branch, and CI never writes.
stages: [review, build, lock, publish]

variables:
  TZ: Europe/Paris

default:
  image: python:3.11-bookworm

.with-monep:
  before_script:
    - apt-get update && apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
    - pip install -r requirements.txt

.on-main:
  resource_group: archive
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH

review:
  extends: .with-monep
  stage: review
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # Against main's lock, so that a notice which the branch has locked is still checked and shown.
    - git fetch origin "$CI_DEFAULT_BRANCH"
    - mkdir -p .cache && { git show FETCH_HEAD:events/published.lock > .cache/main.lock 2> /dev/null || true; }
    - monep check --strict --format gitlab --since .cache/main.lock > code-quality.json
    - monep review --out review --since .cache/main.lock
    - cat review/summary.md
    - monep agenda
    - |
      if [ "$LOCK_BY" = pull-request ]; then
        monep lock --as-of 2099-12-31 # One under embargo too, or it would stop main on its day.
        test -z "$(git status --porcelain -- events issued)" || { echo "Run 'monep lock', with --as-of DATE for a notice under embargo, and commit."; exit 1; }
      fi
  artifacts:
    when: always
    expose_as: Notices to review
    paths: [review/]
    reports:
      codequality: code-quality.json

build:
  extends: [.with-monep, .on-main]
  stage: build
  cache:
    key: monep
    paths: [.cache/monep]
  script:
    # Main's tip, not the commit that started the pipeline: that one may lack what an earlier one has recorded since.
    - git fetch origin "$CI_DEFAULT_BRANCH"
    - git checkout --detach FETCH_HEAD
    - export MONEP_TODAY="${MONEP_TODAY:-$(date +%F)}" # Midnight must not let out a notice that was not recorded.
    - monep lock
    - git add --all -- events/published.lock $(ls -d issued 2> /dev/null)
    - mkdir -p .record
    - git diff --cached --binary > .record/patch
    - git rev-parse HEAD > .record/commit
    - |
      if [ "$LOCK_BY" = pull-request ] && [ -s .record/patch ]; then
        echo "A notice is due, but not locked: run 'monep lock'."; exit 1
      fi
    - SITE_URL="$CI_PAGES_URL/" monep build --out public
    - monep prune
    - monep agenda
  artifacts:
    paths: [public, .record]

# It takes the record that `build` worked out, so that the job that holds the token runs no code from the repository.
# The record is never merged or rebased: it holds only for the commit that it was worked out from.
lock:
  extends: .on-main
  stage: lock
  environment:
    name: lock
    action: access
  script:
    - |
      git fetch origin "$CI_DEFAULT_BRANCH"
      if [ -s .record/patch ] && [ "$(git rev-parse FETCH_HEAD)" = "$(cat .record/commit)" ]; then
        git checkout --detach FETCH_HEAD
        git apply --cached --whitespace=nowarn --include=events/published.lock --include='issued/*' .record/patch
        git config user.name "$GITLAB_USER_NAME"
        git config user.email "$GITLAB_USER_EMAIL"
        git commit -m "Lock the published notices"
        git push -o ci.skip "https://lock:$LOCK_TOKEN@$CI_SERVER_FQDN/$CI_PROJECT_PATH.git" "HEAD:$CI_DEFAULT_BRANCH"
        git rev-parse HEAD > .record/commit
      fi
  artifacts:
    paths: [.record]

pages:
  extends: .on-main
  stage: publish
  allow_failure:
    exit_codes: 75
  script:
    - git fetch origin "$CI_DEFAULT_BRANCH"
    - test "$(git rev-parse FETCH_HEAD)" = "$(cat .record/commit)" || { echo "Main has moved on; its next pipeline publishes."; exit 75; }
  artifacts:
    paths: [public]

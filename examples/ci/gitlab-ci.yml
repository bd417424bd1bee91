# Copy to .gitlab-ci.yml, and add a pipeline schedule. It has not run on GitLab: its shell commands are tested on the
# simulator. The runner is the rig's host, with the shell executor and the tag hil-bench.
nightly:
  tags: [hil-bench]
  timeout: 2h
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule" || $CI_PIPELINE_SOURCE == "web"
  variables:
    RIG: rigs/tlc5922.json
    SERIAL: GOLDEN-1
    # Outside the checkout, which is cleaned before each job. The runner's user must be able to write it.
    HISTORY: /var/lib/hil-bench/nightly
    # --sim tries the job without a rig.
    BENCH_ARGS: ""
  script:
    - |
      # A mistyped option or a build that fails would leave last night's reports here.
      rm -rf reports/tonight
      status=0
      ./bench run --rig "$RIG" --serial "$SERIAL" --plan nightly --wait 3600 \
        --out "$HISTORY" --baseline "$HISTORY" --publish reports/tonight $BENCH_ARGS &
      bench=$!
      # A cancelled job must wait until the bench has made the rig safe.
      trap 'kill $bench; wait $bench; exit 143' TERM
      # A runner with --user signals only su, the parent of the job's shell. So the bench is stopped if either ends.
      (while grep -qs "^PPid:\s*$PPID\$" /proc/$$/status; do sleep 1; done; kill $bench) >/dev/null 2>&1 &
      watcher=$!
      wait $bench || status=$?
      kill $watcher 2>/dev/null || true
      case $status in
        0) ;;
        1) echo "Regression: the part failed on a sound rig." ;;
        2) echo "Bad job: an option or an input file is wrong." ;;
        *) echo "Broken rig: the bench failed or was stopped. This says nothing about the part." ;;
      esac
      exit $status
  # A regression is red, and a broken rig is orange. GitLab sends no failure mail for orange: remove this to get one.
  allow_failure:
    exit_codes: [3]
  artifacts:
    when: always
    paths: [reports/tonight/]
    reports:
      junit: reports/tonight/junit.xml

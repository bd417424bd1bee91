# Copy to .github/workflows/nightly.yml. It has not run on GitHub: its shell commands are tested on the simulator.
# The runner is the rig's host, registered with the label hil-bench. Keep it off pull requests: it drives hardware.
# These actions run on Node 24, which needs a 64-bit system and version 2.327.1 or later of the runner.
name: Nightly HIL

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read
  checks: write

jobs:
  nightly:
    runs-on: [self-hosted, hil-bench]
    timeout-minutes: 120
    env:
      RIG: rigs/tlc5922.json
      SERIAL: GOLDEN-1
      # Outside the checkout, which is cleaned before each job. The runner's user must be able to write it.
      HISTORY: /var/lib/hil-bench/nightly
      # --sim tries the job without a rig.
      BENCH_ARGS: ""
    steps:
      - uses: actions/checkout@v6

      - name: Test the unit
        run: |
          # A mistyped option or a build that fails would leave last night's reports here.
          rm -rf reports/tonight
          status=0
          ./bench run --rig "$RIG" --serial "$SERIAL" --plan nightly --wait 3600 \
            --out "$HISTORY" --baseline "$HISTORY" --publish reports/tonight \
            --summary "$GITHUB_STEP_SUMMARY" $BENCH_ARGS &
          bench=$!
          # A cancelled job signals only this shell, and soon kills what is left. The bench must make the rig safe first.
          trap 'kill $bench; wait $bench; exit 130' INT TERM
          wait $bench || status=$?
          case $status in
            0) ;;
            1) echo "::error title=Regression::The part failed on a sound rig." ;;
            2) echo "::error title=Bad job::An option or an input file is wrong." ;;
            *) echo "::error title=Broken rig::The bench failed or was stopped. This says nothing about the part." ;;
          esac
          exit $status

      - name: Publish the HTML and the JUnit XML
        if: always()
        uses: actions/upload-artifact@v7
        with:
          name: nightly-${{ github.run_attempt }}
          path: reports/tonight

      - name: Show the steps as a check
        if: always()
        uses: mikepenz/action-junit-report@v6
        with:
          report_paths: reports/tonight/junit.xml

name: Build

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: '@JAVA@'

      # A key cannot be written twice, so each run saves under a new one and starts from the latest.
      - id: cache
        uses: actions/cache/restore@v4
        with:
          path: |
            ~/.kit/cache
            ~/.kit/wrapper
            ~/.m2/repository
          key: kit-${{ runner.os }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: kit-${{ runner.os }}-

      - run: sh kitw run @TASK@--no-daemon --continue --report build/report.html

      # Also after a failure, so that the next run repeats only what failed.
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: |
            ~/.kit/cache
            ~/.kit/wrapper
            ~/.m2/repository
          key: ${{ steps.cache.outputs.cache-primary-key }}

      - if: ${{ failure() }}
        uses: actions/upload-artifact@v4
        with:
          name: reports
          path: |
            build/report.html
            **/build/reports/
            **/build/test-results/

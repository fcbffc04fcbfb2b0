# SPDX-License-Identifier: GPL-2.0
#
# Example alerts on "lcdboardctl metrics". Name a copy under rule_files in prometheus.yml.

groups:
  - name: lcdboard
    rules:
      - alert: LcdboardDown
        expr: lcdboard_up == 0 unless lcdboard_silence_expected == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.board }} ({{ $labels.label }}) is offline or missing"

      - alert: LcdboardFault
        expr: lcdboard_fault == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.board }} ({{ $labels.label }}) reports a fault: {{ $labels.fault }}"

      - alert: LcdboardNoSignal
        expr: lcdboard_signal_present == 0 unless lcdboard_backlight_on == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.board }} ({{ $labels.label }}) is on, but has no signal"

      # Take the limit from your display's manual.
      - alert: LcdboardHot
        expr: lcdboard_temperature_celsius > 60
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.board }} ({{ $labels.label }}) is at {{ $value }} C"

      # A display that loses power misses a few replies too, so a few are no alarm.
      - alert: LcdboardNoisyLine
        expr: >
          increase(lcdboard_timeouts_total[1h]) > 10
          and rate(lcdboard_timeouts_total[1h]) / rate(lcdboard_requests_total[1h]) > 0.01
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.board }} ({{ $labels.label }}) loses replies: check its cable"

      # node_exporter goes on serving the last file if the timer stops.
      - alert: LcdboardMetricsStale
        expr: time() - node_textfile_mtime_seconds{file=~"(.*/)?lcdboard.prom"} > 300
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The boards' metrics are old: check lcdboard-metrics.timer"

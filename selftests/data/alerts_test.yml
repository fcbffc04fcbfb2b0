# SPDX-License-Identifier: GPL-2.0
#
# For "promtool test rules". Beside each board that must raise an alert is one that must not.

rule_files: [../../packaging/prometheus/alerts.yml]

tests:
  - interval: 1m
    input_series:
      - {series: 'lcdboard_up{board="dead",label="Lobby"}', values: 0x20}
      - {series: 'lcdboard_silence_expected{board="dead",label="Lobby"}', values: 0x20}
      - {series: 'lcdboard_up{board="asleep"}', values: 0x20}
      - {series: 'lcdboard_silence_expected{board="asleep"}', values: 1x20}
      - {series: 'lcdboard_up{board="restarted"}', values: 1x7 0 0 0 1x10}
      - {series: 'lcdboard_fault{board="broken",label="Bar",fault="fan"}', values: 1x20}
      - {series: 'lcdboard_fault{board="broken",label="Bar",fault="lamp"}', values: 0x20}
      - {series: 'lcdboard_signal_present{board="black",label="Bar"}', values: 0x20}
      - {series: 'lcdboard_backlight_on{board="black",label="Bar"}', values: 1x20}
      - {series: 'lcdboard_signal_present{board="blanked"}', values: 0x20}
      - {series: 'lcdboard_backlight_on{board="blanked"}', values: 0x20}
      - {series: 'lcdboard_temperature_celsius{board="hot",label="Window"}', values: 61x20}
      - {series: 'lcdboard_temperature_celsius{board="warm"}', values: 60x20}
    alert_rule_test:
      - alertname: LcdboardDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, board: dead, label: Lobby}
            exp_annotations: {summary: dead (Lobby) is offline or missing}
      - alertname: LcdboardFault
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, board: broken, label: Bar, fault: fan}
            exp_annotations: {summary: "broken (Bar) reports a fault: fan"}
      - alertname: LcdboardNoSignal
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, board: black, label: Bar}
            exp_annotations: {summary: "black (Bar) is on, but has no signal"}
      - alertname: LcdboardHot
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, board: hot, label: Window}
            exp_annotations: {summary: hot (Window) is at 61 C}

  - interval: 1m
    input_series:
      - {series: 'lcdboard_requests_total{board="noisy",label="Bar"}', values: 0+100x60}
      - {series: 'lcdboard_timeouts_total{board="noisy",label="Bar"}', values: 0+2x60}
      - {series: 'lcdboard_requests_total{board="unplugged"}', values: 0+2x60}
      - {series: 'lcdboard_timeouts_total{board="unplugged"}', values: 0x20 4x40}
      - {series: 'node_textfile_mtime_seconds{file="/var/lib/lcdboard.prom"}', values: 0x60}
      - {series: 'node_textfile_mtime_seconds{file="/srv/lcdboard.prom"}', values: 0+60x60}
      - {series: 'node_textfile_mtime_seconds{file="/var/lib/apt.prom"}', values: 0x60}
    alert_rule_test:
      - alertname: LcdboardNoisyLine
        eval_time: 1h
        exp_alerts:
          - exp_labels: {severity: warning, board: noisy, label: Bar}
            exp_annotations: {summary: "noisy (Bar) loses replies: check its cable"}
      - alertname: LcdboardMetricsStale
        eval_time: 1h
        exp_alerts:
          - exp_labels: {severity: warning, file: /var/lib/lcdboard.prom}
            exp_annotations: {summary: "The boards' metrics are old: check lcdboard-metrics.timer"}

// SPDX-License-Identifier: GPL-2.0
/* The metrics, in Prometheus' text format. A value that is not known has no series. */
#include "base/json.h"
#include "health.h"

#define NO_VALUE LLONG_MIN
#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"

/*
 * @get is passed @key, and gives NO_VALUE or the value, in thousandths if it @is_in_thousandths. With
 * @is_per_fault, the key is also the label "fault".
 */
struct metric {
	const char *name;
	const char *help;
	long long (*get)(const struct health *health, const char *key);
	const char *key;
	bool is_in_thousandths;
	bool is_per_fault;
};

static long long told(int number)
{
	return number == UNTOLD ? NO_VALUE : number;
}

static long long get_up(const struct health *health, const char *unused)
{
	if (health->reach == REACH_NEVER_ANSWERS)
		return NO_VALUE;
	return health->reach == REACH_ONLINE;
}

static long long get_attached(const struct health *health, const char *unused)
{
	return health->reach != REACH_MISSING;
}

static long long get_silence(const struct health *health, const char *unused)
{
	return health->reach == REACH_NEVER_ANSWERS || health->reach == REACH_SILENT_STANDBY;
}

static long long get_power(const struct health *health, const char *unused)
{
	return told(health->readings.power);
}

static long long get_light(const struct health *health, const char *unused)
{
	return told(health->readings.is_lit);
}

static long long get_ratio(const struct health *health, const char *unused)
{
	const struct readings *readings = &health->readings;

	if (readings->level < 0 || readings->max_level <= 0)
		return NO_VALUE;
	return DIV_ROUND_CLOSEST(1000 * readings->level, readings->max_level);
}

static long long get_signal(const struct health *health, const char *unused)
{
	return told(health->readings.has_signal);
}

static long long get_temperature(const struct health *health, const char *unused)
{
	return told(health->readings.millidegrees);
}

static long long get_fault(const struct health *health, const char *fault)
{
	return *health->readings.faults ? !!strstr(health->readings.faults, fault) : NO_VALUE;
}

/* The driver counts these itself, so they are not stale while the board is offline. */
static long long get_counter(const struct health *health, const char *file)
{
	char *text __autofree = health->reach == REACH_MISSING ? NULL : file_text(health->board.dir, file);

	return text ? atoll(text) : NO_VALUE;
}

static const struct metric metrics[] = {
	{ "lcdboard_up", "Whether the board answers.", get_up },
	{ "lcdboard_attached", "Whether the board is attached, and not only stored.", get_attached },
	{ "lcdboard_silence_expected", "Whether the board cannot answer by design.", get_silence },
	{ "lcdboard_power_on", "Whether the board is on, and not in standby.", get_power },
	{ "lcdboard_backlight_on", "Whether the backlight is switched on.", get_light },
	{ "lcdboard_backlight_ratio", "The backlight's level, from 0 to 1.", get_ratio,
	  .is_in_thousandths = true },
	{ "lcdboard_signal_present", "Whether the source that is shown has a signal.", get_signal },
	{ "lcdboard_temperature_celsius", "The display's temperature.", get_temperature,
	  .is_in_thousandths = true },
	{ "lcdboard_fault", "Whether the display reports this fault.", get_fault, .is_per_fault = true },
	{ "lcdboard_requests_total", "Requests to which the board owed a reply.",
	  get_counter, "statistics/requests" },
	{ "lcdboard_timeouts_total", "Requests whose reply was lost or damaged.",
	  get_counter, "statistics/timeouts" },
	{ "lcdboard_repeated_requests_total", "Requests that were answered only when sent again.",
	  get_counter, "repeated_requests" },
	{ "lcdboard_stray_bytes_total", "Bytes that the board's port received unasked.",
	  get_counter, "statistics/stray_bytes" },
};

/* One byte that is not UTF-8 would make node_exporter refuse the whole file. */
static void print_label(FILE *out, const char *name, const char *text)
{
	fprintf(out, "%s=\"", name);
	while (*text) {
		u32 code;
		const size_t len = utf8_decode(text, &code);

		if (!len)
			fputs(REPLACEMENT_CHARACTER, out);
		else if (*text == '\n')
			fputs("\\n", out);
		else
			fprintf(out, "%s%.*s", strchr("\\\"", *text) ? "\\" : "", (int)len, text);
		text += len ?: 1;
	}
	fputc('"', out);
}

static void series_to_json(const struct metric *metric, const struct board *board, const char *key,
			   long long value)
{
	json_object(NULL);
	json_string("name", metric->name);
	json_string("board", board->name);
	json_string("label", board->label);
	json_string("model", board->model);
	if (metric->is_per_fault)
		json_string("fault", key);
	if (metric->is_in_thousandths)
		json_fixed("value", value, 3);
	else
		json_int("value", value);
	json_end();
}

static void print_series(FILE *out, const struct metric *metric, const struct health *health,
			 const char *key)
{
	const long long value = metric->get(health, key);

	if (value == NO_VALUE)
		return;
	if (json_mode)
		series_to_json(metric, &health->board, key, value);

	fputs(metric->name, out);
	print_label(out, "{board", health->board.name);
	print_label(out, ",label", health->board.label);
	print_label(out, ",model", health->board.model);
	if (metric->is_per_fault)
		print_label(out, ",fault", key);
	if (metric->is_in_thousandths)
		fprintf(out, "} %g\n", value / 1000.0);
	else
		fprintf(out, "} %lld\n", value);
}

static void print_metric(FILE *out, const struct metric *metric, const struct site *site)
{
	static const char *const faults[] = { "fan", "lamp", "temperature", "power", "sensor", "other" };

	fprintf(out, "# HELP %s %s\n# TYPE %s %s\n", metric->name, metric->help, metric->name,
		ends_with(metric->name, "_total") ? "counter" : "gauge");
	for_each_health(health, site) {
		if (!metric->is_per_fault)
			print_series(out, metric, health, metric->key);
		for (size_t i = 0; metric->is_per_fault && i < ARRAY_SIZE(faults); i++)
			print_series(out, metric, health, faults[i]);
	}
}

char *prometheus_report(const struct site *site)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(metrics); i++)
		print_metric(out, &metrics[i], site);
	if (!fclose(out))
		return text;
	free(text);
	return NULL;
}

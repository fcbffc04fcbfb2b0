// SPDX-License-Identifier: GPL-2.0
/* Judges each board, and prints the result by the conventions of the Monitoring Plugins. */
#include "base/json.h"
#include "base/message.h"
#include "health.h"

/* A pager shows only the first line, and little of that. */
#define MAX_IN_SUMMARY 3
#define MILLIDEGREES 1000

static const char *const state_names[] = { "OK", "WARNING", "CRITICAL", "UNKNOWN" };
/* A fault that is certain comes before a doubt. */
static const enum plugin_state worst_first[] = { PLUGIN_CRITICAL, PLUGIN_WARNING, PLUGIN_UNKNOWN };

/* @findings is allocated, or NULL. A finding that is OK only informs. */
struct verdict {
	enum plugin_state state;
	char *findings;
};

static enum plugin_state worse(enum plugin_state a, enum plugin_state b)
{
	for (size_t i = 0; i < ARRAY_SIZE(worst_first); i++)
		if (a == worst_first[i] || b == worst_first[i])
			return worst_first[i];
	return PLUGIN_OK;
}

static __printf(3, 4) void find(struct verdict *verdict, enum plugin_state state,
				const char *format, ...)
{
	char *text __autofree = NULL;
	va_list args;

	va_start(args, format);
	text = xvasprintf(format, args);
	va_end(args);
	xappend(&verdict->findings, "%s%s", verdict->findings ? ", " : "", text);
	verdict->state = worse(verdict->state, state);
}

static void judge_readings(struct verdict *verdict, const struct readings *readings,
			   const struct temperature_limits *limits)
{
	const double degrees = (double)readings->millidegrees / MILLIDEGREES;

	if (*readings->faults && !streq(readings->faults, "none"))
		find(verdict, PLUGIN_CRITICAL, "fault: %s", readings->faults);

	if (readings->millidegrees != UNTOLD && limits->warning != UNTOLD) {
		if (degrees > limits->critical)
			find(verdict, PLUGIN_CRITICAL, "temperature %g C is above %d", degrees,
			     limits->critical);
		else if (degrees > limits->warning)
			find(verdict, PLUGIN_WARNING, "temperature %g C is above %d", degrees,
			     limits->warning);
	}

	/* A host that blanks its screen also stops its signal. */
	if (!readings->power)
		find(verdict, PLUGIN_OK, "in standby");
	else if (!readings->is_lit)
		find(verdict, PLUGIN_OK, "backlight off");
	else if (!readings->has_signal)
		find(verdict, PLUGIN_WARNING, "no signal");
}

static struct verdict judge(const struct health *health, const struct temperature_limits *limits)
{
	static const struct {
		enum plugin_state state;
		const char *text;
	} absences[] = {
		[REACH_OFFLINE] = { PLUGIN_CRITICAL, "offline" },
		[REACH_MISSING] = { PLUGIN_CRITICAL, "missing" },
		[REACH_NEVER_ANSWERS] = { PLUGIN_OK, "need not answer, so it is not checked" },
		[REACH_SILENT_STANDBY] = { PLUGIN_OK, "silent since it was sent standby" },
		[REACH_UNKNOWN] = { PLUGIN_UNKNOWN, "no answer yet" },
	};
	struct verdict verdict = {};

	if (health->reach != REACH_ONLINE) {
		find(&verdict, absences[health->reach].state, "%s", absences[health->reach].text);
		return verdict;
	}

	judge_readings(&verdict, &health->readings, limits);
	if (!health->is_read)
		find(&verdict, PLUGIN_UNKNOWN, "not fully read before --timeout");
	else if (health->drift == DRIFT_NO_TIME)
		find(&verdict, PLUGIN_UNKNOWN, "settings not compared before --timeout");
	else if (health->drift == DRIFT_FOUND)
		find(&verdict, PLUGIN_WARNING, "differs from its settings file in %s", health->drift_text);
	else if (health->drift == DRIFT_TROUBLE)
		find(&verdict, PLUGIN_UNKNOWN, "settings not compared: %s", health->drift_text);
	return verdict;
}

static void print_findings(const struct board *board, const struct verdict *verdict)
{
	plugin_print(board->name);
	if (*board->label) {
		fputs(" (", stdout);
		plugin_print(board->label);
		putchar(')');
	}
	fputs(": ", stdout);
	plugin_print(verdict->findings);
}

static size_t count_state(const struct site *site, const struct verdict *verdicts,
			  enum plugin_state state)
{
	size_t count = 0;

	for (size_t i = 0; i < site->count; i++)
		count += verdicts[i].state == state;
	return count;
}

static void print_summary(const struct site *site, const struct verdict *verdicts)
{
	const size_t fine = count_state(site, verdicts, PLUGIN_OK);
	size_t named = 0;

	for (size_t rank = 0; rank < ARRAY_SIZE(worst_first); rank++) {
		for (size_t i = 0; i < site->count && named < MAX_IN_SUMMARY; i++) {
			if (verdicts[i].state != worst_first[rank])
				continue;
			print_findings(&site->health[i].board, &verdicts[i]);
			fputs(" - ", stdout);
			named++;
		}
	}
	printf("%zu of %zu boards fine", fine, site->count);
}

static void print_performance_data(const struct site *site, const struct verdict *verdicts,
				   const struct temperature_limits *limits)
{
	static const char *const names[] = { "ok", "warning", "critical", "unknown" };

	for (enum plugin_state state = PLUGIN_OK; state <= PLUGIN_UNKNOWN; state++)
		printf(" %s=%zu;;;0;%zu", names[state], count_state(site, verdicts, state), site->count);

	for_each_health(health, site) {
		if (health->readings.millidegrees == UNTOLD)
			continue;
		printf(" %s_temperature=%g", health->board.name,
		       (double)health->readings.millidegrees / MILLIDEGREES);
		if (limits->warning != UNTOLD)
			printf(";~:%d;~:%d", limits->warning, limits->critical);
	}
}

static void print_text(const struct site *site, const struct verdict *verdicts,
		       enum plugin_state state, const struct temperature_limits *limits)
{
	printf("%s: ", state_names[state]);
	print_summary(site, verdicts);
	fputs(" |", stdout);
	print_performance_data(site, verdicts, limits);
	putchar('\n');

	for (size_t i = 0; i < site->count; i++) {
		if (!verdicts[i].findings)
			continue;
		printf("[%s] ", state_names[verdicts[i].state]);
		print_findings(&site->health[i].board, &verdicts[i]);
		putchar('\n');
	}
}

static void print_json(const struct site *site, const struct verdict *verdicts,
		       enum plugin_state state)
{
	json_object(NULL);
	json_string("state", state_names[state]);
	json_array("boards");
	for (size_t i = 0; i < site->count; i++) {
		const struct board *board = &site->health[i].board;

		json_object(NULL);
		json_string("board", board->name);
		json_string("label", board->label);
		json_string("model", board->model);
		json_string("state", state_names[verdicts[i].state]);
		json_string("findings", verdicts[i].findings ?: "");
		json_end();
	}
	json_end();
	json_end();
}

enum plugin_state plugin_report(const struct site *site, const struct temperature_limits *limits)
{
	struct verdict *verdicts __autofree = xzalloc((site->count + 1) * sizeof(*verdicts));
	enum plugin_state state = PLUGIN_OK;

	for (size_t i = 0; i < site->count; i++) {
		verdicts[i] = judge(&site->health[i], limits);
		state = worse(state, verdicts[i].state);
	}
	if (json_mode)
		print_json(site, verdicts, state);
	else
		print_text(site, verdicts, state, limits);

	for (size_t i = 0; i < site->count; i++)
		free(verdicts[i].findings);
	return state;
}

// SPDX-License-Identifier: GPL-2.0
/* The commands that a monitoring system runs: check and metrics. */
#include <errno.h>

#include "base/json.h"
#include "base/message.h"
#include "base/output.h"
#include "board/presence.h"
#include "health/health.h"
#include "commands.h"

/* With the tool's start and its output, this stays within 15 s. */
#define DEFAULT_TIMEOUT "13"

static int gather(const struct args *args, struct site *site, bool with_drift)
{
	long long deadline;

	if (!parse_deadline(args->option[OPT_TIMEOUT] ?: DEFAULT_TIMEOUT, &deadline))
		return fail_usage("--timeout takes a number of seconds, such as 30 or 0.5");
	return site_select(args, site) ?: site_gather(site, deadline, with_drift);
}

static bool parse_limits(const char *text, struct temperature_limits *limits)
{
	char *copy __autofree = xstrdup(text);
	char *critical = copy;
	char *warning = strsep(&critical, ",");

	return critical && parse_int(trim(warning), &limits->warning) &&
	       parse_int(trim(critical), &limits->critical) && limits->warning != UNTOLD &&
	       limits->warning <= limits->critical;
}

int cmd_check(const struct args *args)
{
	struct temperature_limits limits = { UNTOLD, UNTOLD };
	struct site site = {};
	int status;

	if (args->option[OPT_TEMPERATURE] && !parse_limits(args->option[OPT_TEMPERATURE], &limits))
		return fail_usage("--temperature takes WARN,CRIT in whole degrees Celsius, the lower first, such as 55,65");
	status = gather(args, &site, true);
	if (status)
		return status;
	if (!site.count)
		return fail("no board is attached or stored; start with 'lcdboardctl setup PORT'");
	return plugin_report(&site, &limits);
}

int cmd_metrics(const struct args *args)
{
	const char *path = args->count ? args->word[0] : "-";
	struct output output __autoclose_output = OUTPUT_INIT;
	char *text __autofree = NULL;
	struct site site = {};
	int status, err;

	err = output_open(&output, path);
	if (err)
		return fail("cannot write %s: %s", path, strerror(-err));
	status = gather(args, &site, false);
	if (status)
		return status;

	if (json_mode)
		json_array(NULL);
	text = prometheus_report(&site);
	if (!text)
		return fail("cannot get memory: %s", strerror(errno));
	if (!json_mode || !streq(path, "-"))
		err = output_write(&output, text, strlen(text));
	if (err)
		return fail("cannot write %s: %s", path, strerror(-err));
	if (json_mode)
		json_end();
	return EXIT_DONE;
}

// SPDX-License-Identifier: GPL-2.0
/* The commands modes and check-mode. */
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "base/text.h"
#include "picture/modeline.h"
#include "picture/target.h"
#include "commands.h"

#define FMT	LCDBOARD_MILLI_FMT
#define ARG	LCDBOARD_MILLI_ARG

static char *modeline_text(const struct lcdboard_timing *timing)
{
	struct lcdboard_rates rates = lcdboard_timing_rates(timing);

	return xasprintf("\"%s_" FMT "\" %u.%03u %u %u %u %u %u %u %u %u %chsync %cvsync%s",
			 size_name(rates.width, rates.height, rates.interlaced),
			 ARG(rates.refresh_millihz), timing->clock_khz / 1000,
			 timing->clock_khz % 1000,
			 timing->width, timing->hsync_start, timing->hsync_end, timing->htotal,
			 timing->height, timing->vsync_start, timing->vsync_end, timing->vtotal,
			 timing->flags & LCDBOARD_HSYNC_POSITIVE ? '+' : '-',
			 timing->flags & LCDBOARD_VSYNC_POSITIVE ? '+' : '-',
			 rates.interlaced ? " interlace" : "");
}

static char *range_text(u32 low, u32 high)
{
	if (low == high)
		return xasprintf(FMT, ARG(low));
	return xasprintf("%u-%u", low / 1000, DIV_ROUND_UP(high, 1000));
}

static void print_row(const struct lcdboard_sink *sink, const struct lcdboard_mode_row *row)
{
	char *modeline __autofree = NULL;
	char *refresh __autofree = range_text(row->refresh_min_millihz, row->refresh_max_millihz);
	char *line __autofree = range_text(row->line_min_hz, row->line_max_hz);
	char why[LCDBOARD_REASON_SIZE];
	struct lcdboard_timing timing;
	bool usable = lcdboard_row_timing(sink, row, &timing);
	const char *verdict = lcdboard_verdict_name(usable ? row->verdict :
							     LCDBOARD_VERDICT_UNSUPPORTED);

	lcdboard_judge(sink, &timing, why, sizeof(why));
	if (!json_mode) {
		printf("%-11s %10s %9s %6u.%02u  %s", size_name(row->width, row->height,
								row->interlaced),
		       refresh, line, ARG(timing.clock_khz), verdict);
		if (!usable)
			printf(": %s", why);
		else if (lcdboard_timing_is_reduced(&timing))
			printf(", reduced blanking");
		putchar('\n');
		return;
	}

	modeline = modeline_text(&timing);
	json_object(NULL);
	timing_to_json(&timing);
	json_fixed("refresh_min_hz", row->refresh_min_millihz, 3);
	json_fixed("refresh_max_hz", row->refresh_max_millihz, 3);
	json_fixed("line_rate_min_khz", row->line_min_hz, 3);
	json_fixed("line_rate_max_khz", row->line_max_hz, 3);
	json_string("modeline", modeline);
	json_string("verdict", verdict);
	json_string("reason", usable ? NULL : why);
	json_end();
}

static void print_limits(const struct lcdboard_mode_table *table)
{
	const struct lcdboard_mode_limits *limits = table->limits;

	if (table->free_below_hz)
		printf("\nAlso in range: any timing under %u kHz.\n", table->free_below_hz / 1000);
	if (!limits)
		return;

	printf("\nAlso in range: up to %u MHz, %u to %u kHz, %u to %u Hz",
	       limits->clock_max_khz / 1000, limits->line_min_hz / 1000, limits->line_max_hz / 1000,
	       limits->refresh_min_millihz / 1000, limits->refresh_max_millihz / 1000);
	if (limits->refresh_max_uxga_millihz != limits->refresh_max_millihz)
		printf(" (%u Hz from 1600x1200 up)", limits->refresh_max_uxga_millihz / 1000);
	puts(limits->interlaced ? "." : ", not interlaced.");
}

static void limits_to_json(const struct lcdboard_mode_table *table)
{
	const struct lcdboard_mode_limits *limits = table->limits;

	if (table->free_below_hz)
		json_fixed("free_below_khz", table->free_below_hz, 3);
	if (!limits)
		return;

	json_object("limits");
	json_fixed("clock_max_mhz", limits->clock_max_khz, 3);
	json_fixed("line_rate_min_khz", limits->line_min_hz, 3);
	json_fixed("line_rate_max_khz", limits->line_max_hz, 3);
	json_fixed("refresh_min_hz", limits->refresh_min_millihz, 3);
	json_fixed("refresh_max_hz", limits->refresh_max_millihz, 3);
	json_fixed("refresh_max_uxga_hz", limits->refresh_max_uxga_millihz, 3);
	json_bool("interlaced", limits->interlaced);
	json_end();
}

int cmd_modes(const struct args *args)
{
	char *preferred __autofree = NULL;
	const struct lcdboard_mode_table *table;
	struct lcdboard_timing timing;
	struct target target;
	int status = target_find(args, &target);

	if (status)
		return status;

	table = lcdboard_sink_table(&target.sink);
	if (target.sink.panel.width && lcdboard_preferred_mode(&target.sink, &timing))
		preferred = modeline_text(&timing);

	if (json_mode) {
		json_object(NULL);
		sink_to_json(&target.sink);
		json_array("modes");
	} else {
		puts("SIZE        REFRESH/Hz  LINE/kHz CLOCK/MHz  VERDICT");
	}

	for (unsigned int i = 0; i < table->num_rows; i++)
		print_row(&target.sink, &table->rows[i]);

	if (json_mode) {
		json_end();
		limits_to_json(table);
		json_string("preferred", preferred);
		json_end();
	} else {
		print_limits(table);
		if (preferred)
			printf("\nBest for this panel: Modeline %s\n", preferred);
	}
	return EXIT_DONE;
}

/* The words of a modeline may come unquoted, and "-" is what cvt or gtf pipes in. */
static int read_mode_text(const struct args *args, char **text)
{
	char *data __autofree = NULL;
	size_t size;
	int err;

	if (args->count > 1 || !streq(args->word[0], "-")) {
		for (int i = 0; i < args->count; i++)
			xappend(text, "%s ", args->word[i]);
		return EXIT_DONE;
	}

	err = fd_read(STDIN_FILENO, &data, &size);
	if (err)
		return fail("cannot read standard input: %s", strerror(-err));

	*text = text_decode((const u8 *)data, size);
	return *text ? EXIT_DONE : fail_usage("standard input is not text, or is cut off");
}

int cmd_check_mode(const struct args *args)
{
	char *modeline __autofree = NULL;
	char *text __autofree = NULL;
	char why[LCDBOARD_REASON_SIZE];
	enum lcdboard_verdict verdict;
	struct lcdboard_timing timing;
	struct lcdboard_rates rates;
	struct target target;
	int status = target_find(args, &target) ?: read_mode_text(args, &text);

	if (status)
		return status;
	if (!lcdboard_parse_mode(&target.sink, text, &timing, why, sizeof(why)))
		return fail_usage("%s", why);
	if (strstr(text, "video="))
		note("for video=, the kernel takes the mode from the EDID, or else computes its own, in which R counts only with M");

	verdict = lcdboard_judge(&target.sink, &timing, why, sizeof(why));
	rates = lcdboard_timing_rates(&timing);
	modeline = modeline_text(&timing);

	if (json_mode) {
		json_object(NULL);
		json_string("verdict", lcdboard_verdict_name(verdict));
		json_string("reason", why);
		sink_to_json(&target.sink);
		timing_to_json(&timing);
		json_string("modeline", modeline);
		json_end();
	} else {
		printf("%s: %s\n", lcdboard_verdict_name(verdict), why);
		printf("  %s at " FMT " Hz, " FMT " kHz, " FMT " MHz%s\n  Modeline %s\n",
		       size_name(rates.width, rates.height, rates.interlaced),
		       ARG(rates.refresh_millihz), ARG(rates.line_hz), ARG(rates.clock_khz),
		       lcdboard_timing_is_reduced(&timing) ? ", reduced blanking" : "", modeline);
		printf("  judged for the %s input of the %s\n",
		       lcdboard_sink_source_name(target.sink.source), target.sink.model->name);
	}
	return verdict == LCDBOARD_VERDICT_UNSUPPORTED ? EXIT_FAILED : EXIT_DONE;
}

// SPDX-License-Identifier: GPL-2.0
/* Reading many values, against the bare loop that sends the same requests one at a time. */

#include <string.h>

#include "bench.h"

#define STATUS	"lcdboardctl -d %s status >/dev/null"
#define CURVE	"cat " BOARD_CLASS "/%s/gamma/red >/dev/null"

/* For a figure so close to its target that five pairs do not decide. */
#define CLOSE_PAIRS	21

static struct recording recording;

/* The first run asks the firmware what it has, and is not timed. */
static double time_job(struct subject *subject, const char *job, const char *style)
{
	double took;

	MUST(!sim_do("spare", "style %s", style));
	attach(subject, "");
	timed_shell(job, subject->board);
	trace_start("lcdboard");
	took = timed_shell(job, subject->board);
	if (!strcmp(style, "default") && overlaps(subject))
		trace_stop();
	else
		trace_exchanges(&recording);
	detach();
	MUST(!sim_do("spare", "style default"));

	return took;
}

/* What emulation charges for the tool's own work: a save with every value cached. */
static double time_tool(struct subject *subject)
{
	double took;

	attach(subject, "");
	MUST(!board_write(subject->board, "poll_interval_ms", "3600000"));
	timed_shell(SAVE, subject->board);
	took = timed_shell(SAVE, subject->board);
	detach();

	return took;
}

static void bench_overlap(struct subject *subject)
{
	double save[SLOW_PAIRS], single[SLOW_PAIRS], curve[SLOW_PAIRS], bare;

	for (unsigned int i = 0; i < SLOW_PAIRS; i++) {
		single[i] = time_job(subject, SAVE, "one-command");
		replay(subject, &recording, &bare);
		single[i] /= bare;
		save[i] = time_job(subject, SAVE, "default") / bare;
	}
	report_pairs("save / bare loop", save, SLOW_PAIRS, 0.6);
	report_pairs("save on firmware that takes no strings / bare loop", single, SLOW_PAIRS, 1.1);

	time_job(subject, CURVE, "one-command");
	for (unsigned int i = 0; i < SLOW_PAIRS; i++) {
		replay(subject, &recording, &bare);
		curve[i] = time_job(subject, CURVE, "default") / bare;
	}
	report_pairs("one gamma curve / bare loop", curve, SLOW_PAIRS, 0.65);
}

static void bench_plain(struct subject *subject)
{
	const unsigned int pairs = subject->baud <= 9600 ? CLOSE_PAIRS : PAIRS;
	double ratios[CLOSE_PAIRS], bare, typical;

	for (unsigned int i = 0; i < pairs; i++) {
		ratios[i] = time_job(subject, SAVE, "default");
		replay(subject, &recording, &bare);
		ratios[i] /= bare;
	}
	if (subject->baud <= 9600) {
		report_pairs("save / bare loop", ratios, pairs, 1.1);
		return;
	}

	/* On a real processor the tool's own work would take less, but nobody knows how much. */
	typical = median(ratios, PAIRS);
	report_range("save / bare loop", typical, ratios[0] - time_tool(subject) / bare,
		     ratios[PAIRS - 1], 1.1);
}

static void bench_status(struct subject *subject)
{
	attach(subject, "");
	/* No poll may come between, or it would be counted. */
	MUST(!board_write(subject->board, "poll_interval_ms", "3600000"));
	timed_shell(STATUS, subject->board);
	MUST(!sim_do("spare", "clear"));
	timed_shell(STATUS, subject->board);
	report("requests for a second status", sim_number("count requests"), 0);
	detach();
}

void bench_save(struct subject *subject)
{
	if (overlaps(subject))
		bench_overlap(subject);
	else
		bench_plain(subject);
	bench_status(subject);
}

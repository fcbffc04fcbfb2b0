// SPDX-License-Identifier: GPL-2.0
/* Judging a history. Only its earliest breach counts, since any later one may follow from that. */

#include "play.h"
#include "verdict.h"

static struct verdict *verdict;
static enum invariant checking;
static u64 earliest_at;

/* The machine checks the kernel's rules as it runs, and calls kernel_rule_is_broken(). */
static void kernel_rules_hold(void)
{
	verdict->judged[KERNEL_RULES_HOLD]++;
}

static const struct {
	const char *name;
	void (*check)(void);
} invariants[NUM_INVARIANTS] = {
	[ONLY_ASKED_WRITES] = { "only-asked-writes", only_asked_writes },
	[READ_CHANGES_NOTHING] = { "read-changes-nothing", read_changes_nothing },
	[ACTION_RUNS_ONCE] = { "action-runs-once", action_runs_once },
	[HELD_VALUE_IS_NOT_SENT] = { "held-value-is-not-sent", held_value_is_not_sent },
	[STANDBY_KEEPS_THE_PORT] = { "standby-keeps-the-port", standby_keeps_the_port },
	[DONE_WRITE_WAS_HELD] = { "done-write-was-held", done_write_was_held },
	[READ_VALUE_WAS_HELD] = { "read-value-was-held", read_value_was_held },
	[NO_FAILURE_WITHOUT_CAUSE] = { "no-failure-without-cause", no_failure_without_cause },
	[ENDS_AT_LAST_LEVEL] = { "ends-at-last-level", ends_at_last_level },
	[FULL_LEVEL_IS_TOP_STEP] = { "full-level-is-top-step", full_level_is_top_step },
	[LIT_UNLESS_WANTED_DARK] = { "lit-unless-wanted-dark", lit_unless_wanted_dark },
	[PENDING_IS_SENT_FIRST] = { "pending-is-sent-first", pending_is_sent_first },
	[FILES_FOLLOW_THE_DISPLAY] = { "files-follow-the-display", files_follow_the_display },
	[CHANGE_WAKES_POLL] = { "change-wakes-poll", change_wakes_poll },
	[CALL_ENDS_IN_TIME] = { "call-ends-in-time", call_ends_in_time },
	[SIGNAL_ENDS_CALL] = { "signal-ends-call", signal_ends_call },
	[READERS_STARVE_NO_WRITE] = { "readers-starve-no-write", readers_starve_no_write },
	[POLLING_IS_LIGHT] = { "polling-is-light", polling_is_light },
	[KERNEL_RULES_HOLD] = { "kernel-rules-hold", kernel_rules_hold },
};

const char *invariant_name(enum invariant invariant)
{
	return invariants[invariant].name;
}

void expect(bool holds, u64 at, const char *format, ...)
{
	va_list args;
	size_t len;

	verdict->judged[checking]++;
	if (holds || (verdict->is_broken && earliest_at <= at))
		return;

	earliest_at = at;
	verdict->is_broken = true;
	verdict->invariant = checking;
	len = scnprintf(verdict->message, MESSAGE_SIZE, "at %.3f s, ", (double)at / NS_PER_S);
	va_start(args, format);
	vsnprintf(verdict->message + len, MESSAGE_SIZE - len, format, args);
	va_end(args);
}

static __attribute__((__noreturn__)) void hand_in(void)
{
	verdict->board_ns = machine_now_ns();
	verdict->is_whole = true;
	exit(EXIT_SUCCESS);
}

void kernel_rule_is_broken(const char *rule, const char *text)
{
	checking = KERNEL_RULES_HOLD;
	expect(false, machine_now_ns(), "%s: %s", rule, text);
	hand_in();
}

void judge(const struct plan *plan, struct verdict *given)
{
	verdict = given;
	*verdict = (struct verdict){ };
	play(plan);

	for (checking = 0; checking < NUM_INVARIANTS; checking++)
		invariants[checking].check();
	hand_in();
}

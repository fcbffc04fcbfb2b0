/* SPDX-License-Identifier: GPL-2.0 */
/* The invariants, which are the manual's promises, and the verdict on a history. */
#ifndef HISTORIES_VERDICT_H
#define HISTORIES_VERDICT_H

#include "facts.h"

#define MESSAGE_SIZE	256

enum invariant {
	ONLY_ASKED_WRITES,
	READ_CHANGES_NOTHING,
	ACTION_RUNS_ONCE,
	HELD_VALUE_IS_NOT_SENT,
	STANDBY_KEEPS_THE_PORT,
	DONE_WRITE_WAS_HELD,
	READ_VALUE_WAS_HELD,
	NO_FAILURE_WITHOUT_CAUSE,
	ENDS_AT_LAST_LEVEL,
	FULL_LEVEL_IS_TOP_STEP,
	LIT_UNLESS_WANTED_DARK,
	PENDING_IS_SENT_FIRST,
	FILES_FOLLOW_THE_DISPLAY,
	CHANGE_WAKES_POLL,
	CALL_ENDS_IN_TIME,
	SIGNAL_ENDS_CALL,
	READERS_STARVE_NO_WRITE,
	POLLING_IS_LIGHT,
	KERNEL_RULES_HOLD,
	NUM_INVARIANTS
};

/**
 * struct verdict - what a history's process leaves for its parent
 * @is_whole: the process has not crashed
 * @is_broken: a promise was broken; the members down to @message are about the earliest
 * @invariant: that promise
 * @message: what happened
 * @board_ns: the length of the history
 * @judged: for each invariant, the cases in which it could have been broken
 */
struct verdict {
	bool is_whole;
	bool is_broken;
	enum invariant invariant;
	char message[MESSAGE_SIZE];
	u64 board_ns;
	u64 judged[NUM_INVARIANTS];
};

/* verdict.c */
const char *invariant_name(enum invariant invariant);
/* Play a plan, judge it, and end the process. */
void judge(const struct plan *plan, struct verdict *verdict) __attribute__((__noreturn__));
void kernel_rule_is_broken(const char *rule, const char *text) __attribute__((__noreturn__));
/* Count one case of the invariant being checked, which concerns the time @at. */
__printf(3, 4) void expect(bool holds, u64 at, const char *format, ...);

/* check-writes.c */
void only_asked_writes(void);
void read_changes_nothing(void);
void action_runs_once(void);
void held_value_is_not_sent(void);
void standby_keeps_the_port(void);

/* check-results.c */
void done_write_was_held(void);
void read_value_was_held(void);
void no_failure_without_cause(void);

/* check-backlight.c */
void ends_at_last_level(void);
void full_level_is_top_step(void);
void lit_unless_wanted_dark(void);
void pending_is_sent_first(void);

/* check-files.c */
void files_follow_the_display(void);
void change_wakes_poll(void);

/* check-times.c */
void call_ends_in_time(void);
void signal_ends_call(void);
void readers_starve_no_write(void);
void polling_is_light(void);

#endif /* HISTORIES_VERDICT_H */

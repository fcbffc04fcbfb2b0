/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of the opcode protocol's hooks. Each file here calls only those after it:
 *
 *   hooks.c       the hooks themselves, the pings and the echo
 *   overlap.c     has several queries in flight
 *   per-source.c  repairs what a damaged per-source request has changed
 *   probe.c       asks the firmware which commands it has
 *   absence.c     learns from silence which queries it lacks
 */
#ifndef _LCDBOARD_OPCODE_PRIVATE_H
#define _LCDBOARD_OPCODE_PRIVATE_H

#include <linux/bitmap.h>

#include "core/hooks.h"

#define LCDBOARD_WINDOW		4
#define LCDBOARD_MAX_SUSPECTS	8

/* A query that was sent without waiting for the replies before it. */
struct lcdboard_slot {
	struct lcdboard_request request;
	struct lcdboard_record *record;
	ktime_t sent_at;
	u32 wire;	/* from its reply */
	bool is_used;
	bool is_answered;
};

/* A per-source request that may have set its plain control. */
struct lcdboard_suspect {
	const struct lcdboard_control *plain;
	s32 before;		/* what that control held, or LCDBOARD_UNSET */
	u8 code;		/* what the request would have set it to */
	bool is_overwritten;	/* a write has replaced whatever it did */
	bool is_disturbed;	/* a write has gone out since its proof began, and may have outdated that */
};

/* The turn guards each member, unless its comment says otherwise. */
struct lcdboard_opcode {
	/* hooks.c */
	u8 ping;			/* which command the next ping uses; may be read at any time */
	bool lacked_echo;		/* the latest reply was the value alone */

	/* overlap.c */
	spinlock_t lock;		/* guards the replies in the window, and the suspects */
	struct lcdboard_slot window[LCDBOARD_WINDOW];
	struct lcdboard_bytes heard;	/* since the latest reply in the window */
	ktime_t deadline;		/* for all the replies in the window */
	ktime_t wrote_at;		/* when the latest write began */
	bool is_proven;			/* the firmware has answered a full window of probes */

	/* per-source.c */
	struct mutex repair_lock;	/* held, without the turn at first, to clear suspects */
	struct lcdboard_suspect suspects[LCDBOARD_MAX_SUSPECTS];	/* a ring */
	unsigned int suspected;		/* counts those that were added */
	unsigned int cleared;		/* counts those that were taken off */
	unsigned int repairs;		/* counts those that had done damage */

	/* probe.c; these need no lock */
	DECLARE_BITMAP(features_known, LCDBOARD_NUM_FEATURES);
	DECLARE_BITMAP(features_absent, LCDBOARD_NUM_FEATURES);
	atomic_t probe_failures;
	bool probe_works;		/* a probe has said yes */

	/* absence.c; these may be read at any time */
	u8 silences[LCDBOARD_NUM_QUIRKS];	/* of the request that each quirk is about */
	unsigned long answered;		/* a bit for each quirk whose request was ever answered */
};

static inline struct lcdboard_opcode *lcdboard_opcode(const struct lcdboard *board)
{
	return board->hook_state;
}

/* overlap.c */
int lcdboard_overlap(struct lcdboard_job *job, struct lcdboard_request *request,
		     struct lcdboard_reply *reply, unsigned int timeout_ms);
size_t lcdboard_window_receive(struct lcdboard_port *port, void *state, const u8 *buf,
			       const u8 *damaged, size_t len);

/* per-source.c */
int lcdboard_prepare_per_source(struct lcdboard_job *job, const struct lcdboard_control *form);
void lcdboard_suspect(struct lcdboard *board, const struct lcdboard_request *request,
		      const struct lcdboard_reply *reply);
int lcdboard_repair(struct lcdboard_job *job);

/* probe.c */
bool lcdboard_is_denied(struct lcdboard *board, const struct lcdboard_control *control,
			const struct lcdboard_value *value);
int lcdboard_probe(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value, const struct lcdboard_control *witness);
void lcdboard_doubt_probe(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value);
void lcdboard_spare_probe(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value);

/* absence.c */
bool lcdboard_is_prompt(struct lcdboard_job *job);
void lcdboard_count_silence(struct lcdboard *board, const struct lcdboard_request *request, int error);
int lcdboard_query_optional(struct lcdboard_job *job, const struct lcdboard_control *control,
			    struct lcdboard_value *value, enum lcdboard_retry retry);
bool lcdboard_learn_absence(struct lcdboard_job *job, enum lcdboard_quirk quirk,
			    unsigned int silences);

#endif /* _LCDBOARD_OPCODE_PRIVATE_H */

/* SPDX-License-Identifier: GPL-2.0 */
/* The reads and writes of one plan_apply(): they wake the board, and keep account of the changes. */
#ifndef LCDBOARDCTL_JOB_H
#define LCDBOARDCTL_JOB_H

#include "apply.h"

/* A board that leaves standby may be deaf for a while. */
#define WAKE_LIMIT_MS 15000

struct job {
	struct plan *plan;
	const struct board *board;
	const struct controls *controls;
	struct changes *changes;
	enum apply_mode mode;
	bool in_standby;
	long long awake_by;
	unsigned int writes;
	/* The result of the latest exchange with the board. */
	int error;
	/* The level was as planned before energy saving began. */
	bool has_level;
	/* Why the job cannot go on. */
	char *failure;
};

static inline bool same(const char *a, const char *b)
{
	return a && b && streq(a, b);
}

void job_record(struct job *job, const struct control *control, const char *from, const char *to);
/* Reads into @present, or writes @value. */
int job_exchange(struct job *job, const struct control *control, const char *value,
		 char **present);
/* Call this around each "on": see plan_dim(). */
void job_dim(struct job *job);
/* The control's value, or NULL if that is not known. */
char *job_get(struct job *job, const struct control *control);
/* @present is the control's value, or NULL. */
int job_put(struct job *job, const struct control *control, const char *present,
	    const char *value);

#endif /* LCDBOARDCTL_JOB_H */

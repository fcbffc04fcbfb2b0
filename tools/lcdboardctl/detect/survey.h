/* SPDX-License-Identifier: GPL-2.0 */
/* Puts a protocol's checks to a board, and judges its replies. The caller does the I/O. */
#ifndef LCDBOARDCTL_SURVEY_H
#define LCDBOARDCTL_SURVEY_H

#include "protocol.h"

/* A query that gets no value is sent once more. */
#define SURVEY_TRIES 2

/**
 * struct finding - what came of one check
 * @check: which
 * @control: the control that it is about, or NULL
 * @request: what was sent
 * @replies: what came back each time
 * @tries: how many of those there are
 * @value: the last reply without its frame; empty if that holds nothing
 * @echoed: the request came back before it
 * @verdict: starts with "as assumed", "differs" or "no answer"
 */
struct finding {
	const struct check *check;
	const struct lcdboard_control *control;
	struct bytes request;
	struct bytes replies[SURVEY_TRIES];
	unsigned int tries;
	char *value;
	bool echoed;
	char *verdict;
};

/**
 * struct survey - the caller fills in the members up to @allowance_ms
 * @model: the board's
 * @set_id: its address, or LCDBOARD_NO_SET_ID
 * @ask: sends a query; returns 0, -ETIMEDOUT for no reply, or another negative errno
 * @context: for @ask
 * @allowance_ms: how much longer than usual the driver waits for this model or port
 * @protocol: the model's, which has the checks
 * @finding: one for each check that was made
 * @count: how many those are
 * @quickest_ms: the shortest time that @ask took to bring a reply
 * @remark: why silence says nothing about the firmware, and the checks ended early; or NULL
 */
struct survey {
	const struct lcdboard_model *model;
	u16 set_id;
	int (*ask)(const void *context, const struct bytes *request, struct bytes *reply);
	const void *context;
	int allowance_ms;

	const struct protocol *protocol;
	struct finding *finding;
	size_t count;
	long long quickest_ms;
	const char *remark;
};

#define for_each_finding(each, survey) \
	for (struct finding *each = (survey)->finding; \
	     each != (survey)->finding + (survey)->count; each++)

/* Returns 0, -EOPNOTSUPP for a protocol without checks, or the error of @ask. */
int survey_run(struct survey *survey);
/* Whether the board answered, but later than the driver expects. */
bool survey_is_slow(const struct survey *survey);
void survey_free(struct survey *survey);
#define __autofree_survey __attribute__((__cleanup__(survey_free)))

#endif /* LCDBOARDCTL_SURVEY_H */

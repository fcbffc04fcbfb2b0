// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <unistd.h>

#include "base/process.h"
#include "board/explain.h"
#include "dim.h"
#include "job.h"

#define WAKE_RETRY_MS 200

static bool is_fatal(int err)
{
	return err && err != -EREMOTEIO && err != -EOPNOTSUPP && err != -EINVAL && err != -ENODATA;
}

void job_record(struct job *job, const struct control *control, const char *from, const char *to)
{
	changes_record(job->changes, controls_find(job->controls, control->name), from, to);
}

int job_exchange(struct job *job, const struct control *control, const char *value,
		 char **present)
{
	int err;

	if (!job->failure && process_is_interrupted())
		job->failure = xstrdup("interrupted");
	if (job->failure)
		return -ECANCELED;
	for (;;) {
		err = value ? control_write(job->board, control, value) :
			      control_read_for_change(job->board, control, present);
		if (err != -ETIMEDOUT || now_ms() >= job->awake_by || process_is_interrupted())
			break;
		usleep(WAKE_RETRY_MS * 1000);
	}
	if (err && process_is_interrupted())
		job->failure = xstrdup("interrupted");
	else if (is_fatal(err) && !board_ignores(job->board, err))
		job->failure = explain_error(job->board, control, value, err);
	job->error = err;
	return err;
}

void job_dim(struct job *job)
{
	if (job->mode != APPLY_DRY_RUN && !job->failure && !process_is_interrupted())
		plan_dim(job->plan, job->board, job->controls, job->changes);
}

/* Done only once it is needed, so that a board in standby with the right values stays dark. */
static void wake(struct job *job)
{
	if (!job->in_standby || job->mode == APPLY_DRY_RUN || job->failure)
		return;
	if (job->mode == APPLY_WHILE_ON) {
		job->failure = xstrdup("the board has gone to standby, and is left there");
		return;
	}
	job->in_standby = false;
	job_dim(job);
	if (!job_exchange(job, controls_find(job->controls, "soft_power"), "1", NULL))
		job_dim(job);
	job->awake_by = now_ms() + WAKE_LIMIT_MS;
}

char *job_get(struct job *job, const struct control *control)
{
	char *value = NULL;

	if (!control || job->failure)
		return NULL;
	if (job->in_standby) {
		int err = control_read_for_change(job->board, control, &value);

		if (err != -ETIMEDOUT && err != -EREMOTEIO)
			return value;
		wake(job);
	}
	job_exchange(job, control, NULL, &value);
	return value;
}

int job_put(struct job *job, const struct control *control, const char *present,
	    const char *value)
{
	char *taken __autofree = NULL;
	int err = 0;

	if (job->mode != APPLY_DRY_RUN) {
		if (!control_is_host_side(control) && !streq(control->name, "soft_power"))
			wake(job);
		job->writes++;
		err = job_exchange(job, control, value, NULL);
	}
	/* The driver goes on sending a level, and a board that refuses may have taken another value. */
	if (!err || err == -EINPROGRESS || (err == -EINTR && control_is_backlight(control)))
		job_record(job, control, present, value);
	else if (err == -EREMOTEIO && present && !control_read_for_change(job->board, control, &taken))
		job_record(job, control, present, taken);
	return err;
}

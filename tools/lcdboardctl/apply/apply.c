// SPDX-License-Identifier: GPL-2.0
/*
 * Each value is read just before its turn, because an earlier write may have changed it. Which
 * writes change which values is only partly documented, so a round that wrote something is
 * followed by one that puts right what moved, and by a check.
 */
#include <errno.h>
#include <unistd.h>

#include "base/message.h"
#include "board/explain.h"
#include "board/level.h"
#include "board/presence.h"
#include "ahead.h"
#include "job.h"

#define ROUNDS 2

static bool holds(const struct step *step, const char *present)
{
	const char *wanted = step->value;
	int first = 0;

	if (!present || !control_is_curve(step->control))
		return same(present, wanted);

	/* A part of a curve is compared with that part. */
	if (strchr(wanted, ':')) {
		first = atoi(wanted);
		wanted = strchr(wanted, ' ') + 1;
	}
	while (first-- && strchr(present, ' '))
		present = strchr(present, ' ') + 1;
	return starts_with(present, wanted) && strchr(" ", present[strlen(wanted)]);
}

/* Later rounds can then compare the value like any other, and need not send it again. */
static void learn_default(struct job *job, struct step *step)
{
	char *taken = job_get(job, step->control);

	if (!taken)
		return;
	free(step->value);
	step->value = taken;
	job_record(job, step->control, NULL, taken);
}

/* What the control will hold in the end: the plan's value, or else its present one. */
static char *final_value(struct job *job, const char *name)
{
	const struct step *step = plan_find(job->plan, name);

	return step ? xstrdup(step->value) : job_get(job, controls_find(job->controls, name));
}

/* A dry run selects no source, so what would be a control's value is in its per-source twin. */
static char *get_in_turn(struct job *job, const struct control *control)
{
	char *source __autofree = NULL, *temperature __autofree = NULL, *name __autofree = NULL;
	const struct control *twin;
	bool selects = false;

	for_each_change(change, job->changes)
		selects |= streq(change->control->name, "source") ||
			   streq(change->control->name, "color/temperature");
	if (job->mode != APPLY_DRY_RUN || !selects)
		return job_get(job, control);

	source = final_value(job, "source");
	temperature = final_value(job, "color/temperature");
	name = twin_name(control->name, source ?: "", temperature ?: "");
	twin = controls_find(job->controls, name);
	return job_get(job, twin) ?: job_get(job, control);
}

/* What the driver only remembers may have been lost, or changed at the board's buttons. */
static bool is_in_doubt(const struct job *job, const struct step *step)
{
	return job->mode != APPLY_DRY_RUN && !job->in_standby && !step->sent &&
	       !control_is_host_side(step->control) &&
	       board_cannot_confirm(job->board, step->control->name);
}

/* Whether @step is the level, and energy saving ends in a mode that may rule a level out. */
static bool yields_to_saving(struct job *job, const struct step *step)
{
	char *saving __autofree = control_is_backlight(step->control) ?
				  final_value(job, "energy_saving") : NULL;

	return saving && !streq(saving, "off");
}

static void take_step(struct job *job, struct step *step)
{
	const struct control *control = step->control;
	char *present __autofree = NULL;

	progress("[%td/%zu] %s", step - job->plan->step + 1, job->plan->count, control->name);
	job->error = 0;
	present = get_in_turn(job, control);
	step->error = 0;
	/* A display that will not even give its level would only refuse the write. */
	if (!present && job->error == -EREMOTEIO && yields_to_saving(job, step)) {
		step->error = -EREMOTEIO;
		return;
	}
	if (job->failure || (holds(step, present) && !is_in_doubt(job, step)))
		return;

	step->sent = true;
	/* Another level of the same step changes nothing on the board, but is what the file says. */
	if (present && control_is_backlight(control) &&
	    level_is_same(job->board, control->dir, present, step->value)) {
		if (job->mode != APPLY_DRY_RUN)
			step->error = job_exchange(job, control, step->value, NULL);
		return;
	}

	step->error = job_put(job, control, present, step->value);
	if (!step->error && job->mode != APPLY_DRY_RUN && control_resets(control, step->value))
		learn_default(job, step);
}

/* Energy saving may rule a level out, so the level gets a turn before it too. */
static void take_level_early(struct job *job, const struct step *saving)
{
	struct step *level = plan_find(job->plan, "backlight");
	char *present __autofree = NULL;

	if (!level || streq(saving->value, "off") || job->mode == APPLY_DRY_RUN)
		return;
	present = job_get(job, saving->control);
	if (holds(saving, present))
		return;
	take_step(job, level);
	job->has_level = !level->error;
}

/* Makes the plan end with a value that it does not mention as it is now. */
static void keep(struct job *job, const char *name)
{
	struct control *control = controls_find(job->controls, name);

	char *present __autofree = plan_find(job->plan, name) ? NULL : job_get(job, control);

	if (present)
		plan_add(job->plan, control, present, 0);
}

static bool pip_ends_on(struct job *job)
{
	const struct step *size = plan_find(job->plan, "pip/size");

	char *mode __autofree = size ? xstrdup(size->value) : final_value(job, "pip/mode");

	return mode && !streq(mode, "off");
}

/* Settles what depends on the board's present state, before anything is written. */
static void complete_plan(struct job *job)
{
	char *source __autofree = NULL;
	bool has_inputs = false, has_stored = false;

	for_each_step(step, job->plan) {
		has_inputs |= step->stage == STAGE_INPUTS || step->stage == STAGE_LAYOUT;
		has_stored |= control_is_per_source(step->control);
		/* A level that the driver never sends would differ from the file at every run. */
		if (control_is_level(job->board, step->control)) {
			char *min __autofree = final_value(job, "backlight_min");

			level_raise(&step->value, min);
		}
	}
	if (has_inputs || has_stored)
		source = final_value(job, "source");

	if (has_inputs) {
		char *pip_source __autofree = final_value(job, "pip/source");

		if (same(source, pip_source) && !streq(source, VALUE_DEFAULT) && pip_ends_on(job))
			job->failure = xasprintf("source and pip/source would both be %s with PIP on, which the board cannot show",
						 source);
	}
	/* Whoever edits a saved file changes "contrast", not its copy in source_dvi/. */
	if (has_stored && source) {
		char *temperature __autofree = final_value(job, "color/temperature");

		plan_drop_twins(job->plan, source, temperature ?: "");
	}
}

/* The main picture can take the PIP's input only while PIP is off. */
static void move_source(struct job *job, const char *from, const char *to, const char *pip_source)
{
	const struct control *mode = controls_find(job->controls, "pip/mode");

	char *layout __autofree = same(to, pip_source) ? job_get(job, mode) : NULL;

	if (layout && !streq(layout, "off")) {
		if (!plan_find(job->plan, "pip/mode") && !plan_find(job->plan, "pip/size")) {
			keep(job, "pip/mode");
			keep(job, "pip/size");
		}
		job_put(job, mode, layout, "off");
	}
	job_put(job, controls_find(job->controls, "source"), from, to);
}

static char *any_source_but(struct job *job, const char *excluded)
{
	const struct range range = control_range(controls_find(job->controls, "source"));

	char *words __autofree = xstrdup(range.words ?: "");
	char *rest = words;
	const char *word;

	do {
		word = strsep(&rest, " ");
	} while (rest && streq(word, excluded));
	return xstrdup(word);
}

/* Leads the two inputs to their values past the states that the PIP mix rule forbids. */
static void arrange_inputs(struct job *job)
{
	char *pip_now __autofree = NULL, *pip_end __autofree = NULL;
	char *main_now __autofree = NULL, *main_end __autofree = NULL;
	const struct control *main_input = controls_find(job->controls, "source");
	const struct control *pip_input = controls_find(job->controls, "pip/source");
	struct step *main_step = plan_find(job->plan, "source");
	struct step *pip_step = plan_find(job->plan, "pip/source");

	if (job->mode == APPLY_DRY_RUN || !pip_input || !(main_step || pip_step))
		return;
	main_now = job_get(job, main_input);
	pip_now = job_get(job, pip_input);
	if (!main_now || !pip_now)
		return;
	main_end = xstrdup(main_step ? main_step->value : main_now);
	pip_end = xstrdup(pip_step ? pip_step->value : pip_now);

	if (!streq(pip_now, pip_end)) {
		/* PIP can never take the main picture's input, so that has to leave it first. */
		if (streq(pip_end, main_now)) {
			char *other = streq(main_end, pip_end) ? any_source_but(job, pip_end) :
								 xstrdup(main_end);

			move_source(job, main_now, other, pip_now);
			free(main_now);
			main_now = other;
		}
		job_put(job, pip_input, pip_now, pip_end);
	}
	if (!streq(main_now, main_end))
		move_source(job, main_now, main_end, pip_end);
}

/* The values of the other sources are most of a file, and no write of one changes another. */
static bool may_read_ahead(const struct job *job, const struct step *step)
{
	return job->mode == APPLY_DRY_RUN || control_is_per_source(step->control);
}

static void run_stages(struct job *job, enum stage first, enum stage last)
{
	struct control **in_order __autofree = xzalloc((job->plan->count + 1) * sizeof(*in_order));
	const struct step *steps = job->plan->step;
	size_t end = 0;

	for_each_step(step, job->plan)
		if (step->stage <= last && may_read_ahead(job, step))
			in_order[end = step - steps] = step->control;

	for_each_step(step, job->plan) {
		const size_t at = step - steps;

		if (step->stage < first || step->stage > last || job->failure)
			continue;
		if (in_order[at] && !job->in_standby)
			read_ahead(job->board, in_order + at, end + 1 - at);
		if (streq(step->control->name, "energy_saving"))
			take_level_early(job, step);
		take_step(job, step);
	}
	controls_forget_early(job->controls);
}

/* Looks whether a later write has undone @step. Returns what to tell the user, or NULL. */
static char *check_step(struct job *job, const struct step *step)
{
	const char *name = step->control->name;

	/* No later line moves the level, and another program's newer one is no failure. */
	char *present __autofree = control_is_backlight(step->control) ? NULL :
									 job_get(job, step->control);

	if (!present || holds(step, present))
		return NULL;
	if (step->stage == STAGE_PRESETS && streq(present, "user")) {
		note("%s is now 'user', since the file changes values of the preset '%s'", name,
		     step->value);
		return NULL;
	}
	return xasprintf("%s ends as '%s', not '%s'; another line of the file overrides it", name,
			 present, step->value);
}

static void collect_failures(struct job *job, bool may_have_moved)
{
	char *message = NULL;

	for_each_step(step, job->plan) {
		char *problem __autofree = NULL;

		if (step->error == -EREMOTEIO && yields_to_saving(job, step)) {
			if (!job->has_level)
				note("backlight is left as it is, since the display takes no level at this energy_saving");
		} else if (step->error == -EOPNOTSUPP &&
			   board_cannot_write(job->board, control_row(step->control))) {
			note("%s is left as it is, since the quirk write-only rules it out",
			     step->control->name);
		} else if (step->error) {
			problem = explain_error(job->board, step->control, step->value,
						step->error);
		} else if (may_have_moved && step->stage > STAGE_POWER && step->stage < STAGE_STORED) {
			problem = check_step(job, step);
		}
		if (problem)
			xappend(&message, "%s%s", message ? "\n" : "", problem);
	}
	if (job->failure)
		free(message);
	else
		job->failure = message;
}

static bool moves_layout(const struct job *job)
{
	for_each_step(step, job->plan)
		if (step->stage == STAGE_INPUTS || step->stage == STAGE_LAYOUT)
			return job->mode != APPLY_DRY_RUN;
	return false;
}

/* PIP's mode and size each move the other, so a write's own "from" and "to" may be only steps. */
static void correct_change(struct job *job, const struct control *control, const char *before)
{
	char *now __autofree = before && changes_find(job->changes, control) ? job_get(job, control) : NULL;
	struct change *change = changes_find(job->changes, control);

	if (!now)
		return;
	free(change->from);
	change->from = xstrdup(before);
	job_record(job, control, before, now);
}

static void run(struct job *job)
{
	const struct control *mode = controls_find(job->controls, "pip/mode");
	const struct control *size = controls_find(job->controls, "pip/size");
	char *mode_before __autofree = moves_layout(job) ? job_get(job, mode) : NULL;
	char *size_before __autofree = mode_before ? job_get(job, size) : NULL;
	unsigned int writes, round = 0;

	complete_plan(job);
	run_stages(job, STAGE_HOST, STAGE_HOST);
	do {
		writes = job->writes;
		arrange_inputs(job);
		run_stages(job, STAGE_INPUTS, STAGE_POSITIONS);
	} while (job->writes != writes && ++round < ROUNDS);
	correct_change(job, mode, mode_before);
	correct_change(job, size, size_before);
	run_stages(job, STAGE_STORED, STAGE_OVERLAYS);
	if (!job->failure)
		collect_failures(job, round == ROUNDS);
}

/* Runs even after a failure or a signal, which must leave the power as it was. */
static void finish_power(struct job *job, const char *before)
{
	const struct control *power = controls_find(job->controls, "soft_power");
	const struct step *step = plan_find(job->plan, "soft_power");
	const char *now = same(before, "0") && !job->in_standby ? "1" : before;
	const char *wanted = before;
	int err = 0;

	if (step && (!job->failure || (job->mode != APPLY_WRITE && streq(step->value, "1"))))
		wanted = step->value;
	if (!wanted)
		return;

	if (job->mode != APPLY_DRY_RUN && !same(now, wanted)) {
		job->writes++;
		do {
			err = control_write(job->board, power, wanted);
		} while (err == -EINTR);
	}
	if (!err || now)
		job_record(job, power, before, err ? now : wanted);
	if (err) {
		char *problem __autofree = explain_error(job->board, power, wanted, err);

		xappend(&job->failure, "%s%s", job->failure ? "\n" : "", problem);
	}
}

char *plan_apply(struct plan *plan, const struct board *board, const struct controls *controls,
		 enum apply_mode mode, struct changes *changes)
{
	struct job job = {
		.plan = plan, .board = board, .controls = controls, .changes = changes, .mode = mode,
	};
	struct step *power = plan_find(plan, "soft_power");
	const bool ends_on = power && streq(power->value, "1");
	char *power_before __autofree = job_get(&job, controls_find(controls, "soft_power"));

	for_each_step(step, plan)
		step->sent = false;
	/* A board that cannot report its power, or says nothing at all, may be in standby too. */
	if (ends_on && (!power_before || is_in_doubt(&job, power) ||
			file_holds(board->dir, "status", "offline"))) {
		if (mode != APPLY_DRY_RUN) {
			free(job.failure);
			job.failure = NULL;
		}
		job_dim(&job);
		power->error = job_put(&job, power->control, power_before, "1");
		if (!power->error)
			job_dim(&job);
		job.awake_by = now_ms() + WAKE_LIMIT_MS;
		free(power_before);
		power_before = xstrdup("1");
	}
	job.in_standby = same(power_before, "0");
	run(&job);
	finish_power(&job, power_before);
	progress_clear();
	return job.failure;
}

void pass_free(struct pass *pass)
{
	changes_free(&pass->changes);
	plan_free(&pass->plan);
	controls_free(&pass->controls);
}

char *pass_check_permissions(const struct pass *pass, const struct board *board)
{
	for_each_step(step, &pass->plan) {
		const struct control *control = step->control;
		char *path __autofree = xasprintf("%s/%s", control->dir, control->file);

		if (access(path, W_OK))
			return explain_error(board, control, step->value, -errno);
	}
	return NULL;
}

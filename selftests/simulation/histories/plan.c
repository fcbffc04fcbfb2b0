// SPDX-License-Identifier: GPL-2.0
/*
 * The seed's choice of steps. Each history leaves some kinds of step out altogether, so that
 * the others meet more often, and so that many histories have no fault to hide behind.
 */

#include <string.h>

#include "plan.h"

#define MAX_RANDOM_STEPS	30
/* The steps of the ending need this much room, and so do those of the longest single choice. */
#define RESERVED_STEPS		28
#define MAX_SCRIPTS		3
#define THEME_WEIGHT		4

/* An op that is missing here only ever follows another, or belongs to the ending. */
static const u8 usual_weights[NUM_OPS] = {
	[OP_WRITE] = 8, [OP_READ] = 8, [OP_BROADCAST] = 2, [OP_BAD_VALUE] = 1,
	[OP_LEVEL] = 6, [OP_READ_LEVEL] = 2, [OP_BL_POWER] = 3, [OP_LIGHT] = 2, [OP_READ_LIGHT] = 1,
	[OP_UNBLANK] = 1, [OP_PIPELINE] = 2, [OP_CONNECTOR] = 1, [OP_RAW_QUERY] = 1, [OP_QUIRKS] = 1,
	[OP_BROWSE] = 3, [OP_READERS] = 1, [OP_DETACH] = 1, [OP_UNPLUG] = 1, [OP_SLEEP] = 2,
	[OP_SIGNAL] = 2, [OP_BUTTONS] = 4, [OP_MAINS] = 2, [OP_FAULT] = 4, [OP_WRONG_REPLY] = 1,
	[OP_END_FAULTS] = 2, [OP_LOOK] = 1, [OP_PAUSE_POLLING] = 1,
};

static struct plan *plan;
static const struct scene *scene;
static const struct theme *theme;
static unsigned int weights[NUM_OPS];

static u64 some_gap_ns(void)
{
	const u64 longest_us = ONE_OF(int, 1, 1000, 50000, 50000, 500000, 500000, 3000000, 10000000);

	return below(longest_us) * NS_PER_US;
}

static unsigned int some_control(void)
{
	for (unsigned int i = 0; *theme->files && i < scene->num_controls; i++)
		if (!strcmp(scene->controls[i]->file, *theme->files) && chance(50))
			return i;

	return below(scene->num_controls);
}

static struct step *add_step(enum op op)
{
	struct step *step = &plan->steps[plan->num_steps++];

	step->op = op;
	step->waits = chance(50);
	step->gap_ns = some_gap_ns();
	step->display = below(scene->displays);
	step->control = some_control();
	step->value = below(scene->controls[step->control]->num_values);

	/* Most promises are about one value that is used twice. */
	if (step > plan->steps && chance(40)) {
		step->display = step[-1].display;
		step->control = step[-1].control;
	}

	return step;
}

/* A step that follows the one before it closely. */
static struct step *add_soon(enum op op, unsigned int within_ms)
{
	struct step *step = add_step(op);

	step->waits = false;
	step->gap_ns = below(within_ms * 1000 + 1) * NS_PER_US;

	return step;
}

#define COMMAND(step, ...) scnprintf((step)->command, COMMAND_SIZE, __VA_ARGS__)

static int some_level(void)
{
	return chance(30) ? ONE_OF(int, 0, scene->max_brightness, scene->max_brightness) :
			    below(scene->max_brightness + 1);
}

/* The simulator refuses a key that the model lacks, and the step then does nothing. */
static const char *some_key(void)
{
	unsigned int count = 0;

	while (theme->keys[count])
		count++;
	if (count && chance(90))
		return theme->keys[below(count)];

	return chance(60) ? scene->controls[below(scene->num_controls)]->key :
			    ONE_OF(const char *, "backlight", "backlight", "backlight_on");
}

/* Write "KEY VALUE ID" after @verb. The simulator refuses a value that is out of range. */
static void command_a_value(struct step *step, const char *verb, const char *key)
{
	int value = below(2);

	if (!strcmp(key, "backlight"))
		value = below(ONE_OF(int, 21, 21, scene->max_brightness + 1));
	else if (!strcmp(key, "dimming_frequency"))
		value = 100 + 20 * below(18);

	for (unsigned int i = 0; i < scene->num_controls; i++) {
		const struct control *control = scene->controls[i];

		if (!strcmp(control->key, key) && control->kind == CONTROL_SETTING)
			value = control->values[below(control->num_values)].wire;
	}
	COMMAND(step, "%s %s %d %u", verb, key, value, set_id_of(scene, step->display));
}

static void choose_buttons(struct step *step)
{
	if (chance(10))
		COMMAND(step, "signal %s", ONE_OF(const char *, "none", "640 480 31500 60000"));
	else
		command_a_value(step, "set", some_key());
}

/* The bytes up to the one that is lost: a letter, a digit or a line's end. */
static const char *some_lost_byte(const char *kind)
{
	if (scene->model == SGX_1920 && chance(theme->faults ? 90 : 30))
		return strcmp(kind, "write") ? "81 6F" : "81 69";
	if (scene->model == PO_SERIES)
		return ONE_OF(const char *, "08 22", "04 21");
	if (scene->model == NEC_MULTISYNC)
		return ONE_OF(const char *, "01", "01 30 ..", "02 .. .. .. ..", "03", "03 .. 0D");
	if (scene->model == SAMSUNG_MDC)
		return ONE_OF(const char *, "AA", "AA ..", "AA .. .. ..", "AA .. .. 01 ..");
	if (scene->facts->highest_id)
		return ONE_OF(const char *, "0D", "20 ..", "20 .. .. 20 ..");

	return ONE_OF(const char *, "E0 ..", "E0 .. ..", "3F", "C4 ..", "0A");
}

static enum fault some_fault(void)
{
	if (theme->faults && chance(75))
		return one_bit_of(theme->faults);

	return chance(30) ? ONE_OF(int, FAULT_LOSE, FAULT_LOSE, FAULT_LATE) : below(NUM_FAULTS);
}

/* The fault strikes at this kind of request, and unless @key is NULL, only at those about it. */
static void choose_fault(struct step *step, const char *kind, const char *key)
{
	const unsigned int count = chance(theme->faults ? 25 : 50) ? 1 : 2 + below(7);
	char when[COMMAND_SIZE];

	scnprintf(when, sizeof(when), "%s%s%s", kind, key ? ":" : "", key ?: "");

	switch (some_fault()) {
	case FAULT_LOSE:
		COMMAND(step, "fault lose %u %s", count, when);
		break;
	case FAULT_LATE:
		COMMAND(step, "fault late %d %u %s", ONE_OF(int, 100, 300, 700, 1500, 4000), count, when);
		break;
	case FAULT_CUT:
		COMMAND(step, "fault cut %d 1 %s", ONE_OF(int, 100, 3000, 25000, 40000), when);
		break;
	case FAULT_DROP_BYTE:
		COMMAND(step, "fault drop-byte %s", some_lost_byte(kind));
		break;
	case FAULT_NOISE:
		COMMAND(step, "fault noise %s", ONE_OF(const char *, "0.2", "1", "5"));
		break;
	case FAULT_ODD_BOARD:
		COMMAND(step, "fault %s", ONE_OF(const char *, "babble 20", "boot 3000", "acks-off"));
		break;
	case FAULT_REFUSE:
		COMMAND(step, "refuse %s %u", key ?: "backlight", set_id_of(scene, step->display));
		break;
	default:
		COMMAND(step, "clamp backlight %d %u", ONE_OF(int, 22, 31, 31, 40),
			set_id_of(scene, step->display));
	}
}

static void add_fault(void)
{
	struct step *step = add_step(OP_FAULT);
	const char *kind = ONE_OF(const char *, "any", "any", "query", "write");

	choose_fault(step, kind, chance(*theme->keys ? 90 : 40) ? some_key() : NULL);
}

static void add_attach(void)
{
	struct step *step = add_step(OP_ATTACH);

	/* It is tried again after this allocation has failed. */
	step->value = chance(5) ? 1 + below(12) : 0;
}

/* Levels and a light that are still pending when something else happens, as a display dies. */
static void add_last_wishes(void)
{
	if (theme->has_chain && weights[OP_MAINS] && chance(40))
		add_soon(OP_MAINS, 1)->value = 0;
	for (unsigned int left = below(4); left; left--)
		add_soon(OP_LEVEL, 1)->value = some_level();
	if (chance(25))
		add_soon(OP_BL_POWER, 1)->value = chance(70);
}

static void add_sleep(void)
{
	struct step *step;

	add_last_wishes();
	step = add_soon(OP_SLEEP, ONE_OF(int, 1, 100, 3000));
	step->value = ONE_OF(int, MACHINE_SUSPEND, MACHINE_SUSPEND, MACHINE_HIBERNATE, MACHINE_FREEZE);
	if (step->value == MACHINE_FREEZE)
		return;

	step->in_sleep = ONE_OF(int, NOTHING_IN_SLEEP, NOTHING_IN_SLEEP, BUTTONS_IN_SLEEP,
				BUTTONS_IN_SLEEP, UNPLUG_IN_SLEEP);
	choose_buttons(step);
	if (step->in_sleep == UNPLUG_IN_SLEEP)
		add_attach();
}

static void add_signal(bool awaits_trouble)
{
	struct step *step = add_soon(OP_SIGNAL, ONE_OF(int, 5, 200, 200, 1000));

	step->awaits_trouble = awaits_trouble;
	step->value = ONE_OF(int, TASK_RESTART, TASK_INTERRUPT, TASK_KILL);
}

/*
 * A fault that waits for the very call that follows it. The buttons may first give that call
 * something to do, and a signal may come while it suffers.
 */
static void add_aimed_fault(void)
{
	struct step *buttons = add_step(OP_BUTTONS), *fault = add_soon(OP_FAULT, 1);
	struct step *call = add_soon(ONE_OF(int, OP_WRITE, OP_READ), 1);
	const struct control *control = scene->controls[call->control];

	buttons->display = call->display;
	fault->display = call->display;
	command_a_value(buttons, "set", control->key);
	buttons->is_dropped = chance(30);
	choose_fault(fault, call->op == OP_READ ? "query" : "write", control->key);
	if (weights[OP_SIGNAL] && chance(70))
		add_signal(true);
}

static void add_op(enum op op)
{
	struct step *step;

	switch (op) {
	case OP_LEVEL:
		step = add_step(op);
		step->value = some_level();
		for (unsigned int left = chance(20) ? below(6) : 0; left; left--) {
			struct step *drag = add_soon(op, 30);

			drag->display = step->display;
			drag->value = some_level();
		}
		break;
	case OP_BL_POWER:
	case OP_LIGHT:
	case OP_PIPELINE:
	case OP_CONNECTOR:
		add_step(op)->value = below(2);
		break;
	case OP_BROWSE:
		add_step(op)->value = below(INT32_MAX);
		break;
	case OP_READERS:
		add_step(op)->value = 2 + below(20);
		for (unsigned int left = 1 + below(3); left; left--)
			add_soon(ONE_OF(int, OP_WRITE, OP_WRITE, OP_LEVEL), 1000);
		break;
	case OP_DETACH:
	case OP_UNPLUG:
		add_last_wishes();
		add_soon(op, 100);
		add_attach();
		break;
	case OP_SLEEP:
		add_sleep();
		break;
	case OP_SIGNAL:
		add_op(ONE_OF(int, OP_WRITE, OP_READ, OP_LIGHT, OP_READ_LEVEL));
		add_signal(false);
		break;
	case OP_BUTTONS:
		choose_buttons(add_step(op));
		break;
	case OP_MAINS:
		add_step(op)->value = chance(40);
		break;
	case OP_FAULT:
		if (chance(theme->faults ? 80 : 50))
			add_aimed_fault();
		else
			add_fault();
		break;
	case OP_WRONG_REPLY:
		step = add_step(op);
		if (has_dimming(scene) && chance(25))
			COMMAND(step, "force available 0");
		else
			command_a_value(step, "force", some_key());
		break;
	case OP_WRITE:
	case OP_READ:
		step = add_step(op);
		if (chance(25)) {
			struct step *again = add_step(ONE_OF(int, OP_WRITE, OP_READ));

			again->waits = true;
			again->display = step->display;
			again->control = step->control;
			again->value = step->value;
		}
		break;
	default:
		add_step(op);
	}
}

static void add_cue(const struct cue *cue, unsigned int display, unsigned int control)
{
	struct step *step = add_soon(cue->op, 100);
	const char *key = cue->key ?: scene->controls[control]->key;

	step->waits = true;
	step->display = cue->is_elsewhere ? below(scene->displays) : display;
	step->control = control;
	step->in_sleep = cue->in_sleep;
	step->is_dropped = cue->file || (cue->op == OP_BROADCAST && scene->displays == 1);
	for (unsigned int i = 0; cue->file && i < scene->num_controls; i++) {
		if (!strcmp(scene->controls[i]->file, cue->file)) {
			step->control = i;
			step->is_dropped = false;
		}
	}

	if (cue->value != ANY_VALUE)
		step->value = cue->value;
	else
		step->value = cue->op == OP_LEVEL ? some_level() : below(scene->controls[step->control]->num_values);

	if (cue->command)
		COMMAND(step, "%s", cue->command);
	else if (cue->op == OP_BUTTONS && cue->value != ANY_VALUE)
		COMMAND(step, "set %s %d %u", key, cue->value, set_id_of(scene, display));
	else
		command_a_value(step, "set", key);
}

static void add_script(void)
{
	const struct cue *script = theme->script && chance(50) ? theme->script : some_script();
	const unsigned int display = below(scene->displays);
	/* Soft power, the first control, has scripts of its own. */
	const unsigned int control = some_control() ?: scene->num_controls - 1;

	for (const struct cue *cue = script; cue->op != NUM_OPS; cue++)
		add_cue(cue, display, control);
}

static unsigned int choose_weights(void)
{
	const bool has_faults = chance(theme->faults ? 85 : 50);
	unsigned int total = 0;

	for (enum op op = 0; op < NUM_OPS; op++) {
		const bool is_fault = op == OP_MAINS || op == OP_FAULT || op == OP_WRONG_REPLY;

		if ((is_fault && !has_faults) || (op == OP_BROADCAST && scene->displays == 1))
			weights[op] = 0;
		else if (theme->ops & BIT(op))
			weights[op] = usual_weights[op] * THEME_WEIGHT;
		else
			weights[op] = op == OP_LEVEL || chance(55) ? usual_weights[op] : 0;
		total += weights[op];
	}

	return total;
}

static enum op some_op(unsigned int total_weight)
{
	unsigned int left = below(total_weight);
	enum op op = 0;

	while (left >= weights[op])
		left -= weights[op++];

	return op;
}

/* The displays have a past, and the line may be bad from the start. */
static void add_beginning(void)
{
	if (has_dimming(scene) && !(scene->styles & STYLE_HIGH_BACKLIGHT)) {
		if (chance(50))
			command_a_value(add_soon(OP_BUTTONS, 0), "set", "dimming_mode");
		if (chance(40))
			command_a_value(add_soon(OP_BUTTONS, 0), "set", "dimming_frequency");
	}
	if (chance(scene->styles & STYLE_HIGH_BACKLIGHT ? 20 : 70))
		command_a_value(add_soon(OP_BUTTONS, 0), "set", "backlight");
	if (theme->is_in_standby && chance(70))
		COMMAND(add_soon(OP_BUTTONS, 0), "set power 0");
	else if (chance(25))
		command_a_value(add_soon(OP_BUTTONS, 0), "set",
				ONE_OF(const char *, "power", "backlight_on"));

	if (weights[OP_MAINS] && chance(20))
		add_op(OP_MAINS);
	if (theme->faults ? chance(70) : weights[OP_FAULT] && chance(20))
		add_fault();
	if (weights[OP_WRONG_REPLY] && chance(theme->ops & BIT(OP_WRONG_REPLY) ? 70 : 20))
		add_op(OP_WRONG_REPLY);
	add_attach();
}

static struct step *add_in_turn(enum op op, unsigned int display, int value)
{
	struct step *step = add_soon(op, 0);

	*step = (struct step){ .op = op, .waits = true, .display = display, .value = value };

	return step;
}

/* Whatever has happened, a user can have full light. Then the driver leaves, with work to do. */
static void add_ending(void)
{
	const unsigned int display = below(scene->displays);

	add_in_turn(OP_END_FAULTS, 0, 0);
	add_in_turn(OP_LOOK, 0, 0);

	add_in_turn(OP_WRITE, display, 1);
	add_in_turn(OP_PIPELINE, display, 1);
	add_in_turn(OP_UNBLANK, display, 0);
	if (chance(70))
		add_in_turn(OP_LEVEL, display, scene->max_brightness);
	add_in_turn(OP_LOOK, 0, 0);
	if (chance(10))
		add_in_turn(OP_LOOK, 0, 0);

	add_last_wishes();
	if (chance(70))
		add_soon(ONE_OF(int, OP_DETACH, OP_SHUT_DOWN), 10);
}

void make_plan(struct plan *made, u64 seed)
{
	unsigned int total_weight;

	*made = (struct plan){ .seed = seed };
	dice_seed(seed);
	plan = made;
	scene = &made->scene;
	theme = make_scene(&made->scene);
	total_weight = choose_weights();

	add_beginning();
	for (unsigned int left = below(MAX_SCRIPTS + 1); left; left--)
		add_script();
	for (unsigned int left = 1 + below(MAX_RANDOM_STEPS);
	     left && plan->num_steps < MAX_STEPS - RESERVED_STEPS; left--)
		add_op(some_op(total_weight));
	add_ending();
}

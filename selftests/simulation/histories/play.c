// SPDX-License-Identifier: GPL-2.0
/* Playing a plan on the simulated machine. */

#include <errno.h>
#include <string.h>

#include "play.h"
#include "verdict.h"

/* No mix of calls takes this long, so a history that does has hung. */
#define HANG_NS		SECONDS(3600)
/* This is long enough for the poller to find that it has nothing to do. */
#define POLLING_PAUSE_NS	SECONDS(3)

static const struct scene *scene;
static struct line *line;
static struct task *users[MAX_STEPS];
static unsigned int num_users;
static bool is_attached;

static __printf(1, 2) void command(const char *format, ...)
{
	char text[MAX_LINE], answer[MACHINE_PAGE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	line_command(line, text, answer);
	trace("simulator: %s%s%s", text, strcmp(answer, "ok") ? ": " : "",
	      strcmp(answer, "ok") ? answer : "");
}

static void set_scene(void)
{
	trace("the kernel has HZ=%u, switches tasks at %u%% of the locks, and stalls for %u ms",
	      scene->machine.hz, scene->machine.switch_percent, scene->machine.stall_ms);
	machine_boot(&scene->machine);
	line = line_add(scene->tty, scene->facts->name);
	if (scene->displays > 1)
		command("model %s %u-%u", scene->facts->name, set_id_of(scene, 0),
			set_id_of(scene, scene->displays - 1));
	command("baud %u", scene->baud);
	command("seed %u", (unsigned int)scene->machine.seed);
	chain_restyle(&line_sim(line)->chain, scene->styles);
	command("style");
	if (scene->lacks_switch && has_dimming(scene))
		command("lack E1");
	for (unsigned int display = 0; has_wall(scene) && display < scene->displays; display++)
		command("set wall_size 0x33 %u", set_id_of(scene, display));
	record_start(scene, line_sim(line));
}

static struct call *begin(enum op op, int value)
{
	return record_call(&(struct call){
		.op = op, .display = ALL_DISPLAYS, .track = NO_TRACK, .value = value });
}

static void write_setting(unsigned int display, const char *file, int value)
{
	char path[TEXT_SIZE], text[WORD_SIZE];

	scnprintf(path, sizeof(path), CLASS_PATH "lcdboard/lcdboard%u/%s", display, file);
	machine_write(path, text, scnprintf(text, sizeof(text), "%d", value));
}

static void attach_port(unsigned int failing_allocation)
{
	struct call wanted = {
		.op = OP_ATTACH, .display = ALL_DISPLAYS, .track = NO_TRACK,
		.file = "lcdboard/attach",
	};
	struct call *call;
	size_t len;

	len = scnprintf(wanted.text, TEXT_SIZE, "%s model=%s baud=%u%s%s%s", scene->tty,
			scene->facts->name, scene->baud, scene->own_port ? " own-port=1" : "",
			*scene->quirks ? " quirks=" : "", scene->quirks);
	if (scene->displays > 1)
		scnprintf(wanted.text + len, TEXT_SIZE - len, " set-ids=%u-%u", set_id_of(scene, 0),
			  set_id_of(scene, scene->displays - 1));

	line_plug(line, true);
	machine_fail_allocation(failing_allocation);
	call = make_write(&wanted);
	machine_fail_allocation(0);
	if (call->result == -ENOMEM && failing_allocation)
		call = make_write(&wanted);

	trace("poll_interval_ms is %u, and blank_on_suspend is %s", scene->poll_ms,
	      scene->blank_on_suspend < 0 ? "the default" : scene->blank_on_suspend ? "1" : "0");
	for (unsigned int display = 0; display < scene->displays; display++) {
		write_setting(display, "poll_interval_ms", scene->poll_ms);
		if (scene->blank_on_suspend >= 0)
			write_setting(display, "blank_on_suspend", scene->blank_on_suspend);
	}
	call->until = machine_now_ns();
	is_attached = true;
}

static void look(void)
{
	for (unsigned int display = 0; is_attached && display < scene->displays; display++) {
		struct look *seen = record_look(display);

		for (enum shown_file file = 0; file < NUM_SHOWN_FILES; file++)
			peek(file, display, seen->shown[file]);
		seen->at = machine_now_ns();
		trace("lcdboard%u is %s, brightness %s (%s), actual %s, bl_power %s, quirks \"%s\"",
		      display, seen->shown[SHOWN_STATUS], seen->shown[SHOWN_BRIGHTNESS],
		      seen->shown[SHOWN_LEVEL_STATUS], seen->shown[SHOWN_ACTUAL],
		      seen->shown[SHOWN_BL_POWER], seen->shown[SHOWN_QUIRKS]);
	}
}

static void detach_port(void)
{
	struct call wanted = {
		.op = OP_DETACH, .display = ALL_DISPLAYS, .track = NO_TRACK,
		.file = "lcdboard/detach",
	};

	scnprintf(wanted.text, TEXT_SIZE, "%s", scene->tty);
	look();
	make_write(&wanted);
	is_attached = false;
}

static void unplug(void)
{
	struct call *call = begin(OP_UNPLUG, 0);

	trace("the port is unplugged");
	line_plug(line, false);
	record_return(call, 0);
	is_attached = false;
}

static void signal_latest_user(enum task_signal signal)
{
	static const char *const names[] = {
		[TASK_RESTART] = "a signal that restarts its call",
		[TASK_INTERRUPT] = "a signal that interrupts its call",
		[TASK_KILL] = "SIGKILL",
	};
	struct task *task = num_users ? users[num_users - 1] : NULL;

	if (!task || task_has_ended(task))
		return;

	trace("%s gets %s", task_name(task), names[signal]);
	for_each(call, calls) {
		if (call->task != task || call->until != NEVER)
			continue;
		if (signal == TASK_RESTART)
			call->is_restarted = true;
		else
			call->signalled_at = min(call->signalled_at, machine_now_ns());
	}
	task_signal(task, signal);
}

static void in_sleep(void *data)
{
	const struct step *step = data;

	trace("the machine is asleep");
	if (step->in_sleep == BUTTONS_IN_SLEEP)
		command("%s", step->command);
	else if (step->in_sleep == UNPLUG_IN_SLEEP)
		unplug();
}

static void sleep_machine(const struct step *step)
{
	static const char *const names[] = {
		[MACHINE_FREEZE] = "freezes its tasks",
		[MACHINE_SUSPEND] = "suspends",
		[MACHINE_HIBERNATE] = "hibernates",
	};
	struct call *call;

	look();
	call = begin(OP_SLEEP, step->value);
	trace("the machine %s", names[step->value]);
	record_return(call, machine_sleep(step->value, ASLEEP_NS, in_sleep, (void *)step));
	trace("the machine %s", call->result ? "could not freeze its tasks" : "is awake");
}

static void wait_for_users(void)
{
	while (num_users)
		task_join(users[--num_users]);
}

static void shut_down(void)
{
	struct call *call;

	wait_for_users();
	look();
	call = begin(OP_SHUT_DOWN, 0);
	trace("the machine shuts down");
	machine_shut_down();
	record_return(call, 0);
}

static void switch_mains(unsigned int display, bool on)
{
	command("power %s %u", on ? "on" : "off", set_id_of(scene, display));
	record_mains(display, on, line_sim(line)->faults.boot_ns);
}

static void end_faults(void)
{
	struct chain *chain = &line_sim(line)->chain;

	command("fault none");
	for_each_board(board, chain) {
		for_each_setting(setting, board)
			setting->quirks = (struct quirks){ .lacked = setting->quirks.lacked };
		if (!board->mains)
			switch_mains(board - chain->boards, true);
	}
}

static void pause_polling(void)
{
	struct call *call = begin(OP_PAUSE_POLLING, 0);

	trace("polling is off for a while");
	for (unsigned int display = 0; display < scene->displays; display++)
		write_setting(display, "poll_interval_ms", 0);
	task_sleep_ns(POLLING_PAUSE_NS);
	for (unsigned int display = 0; display < scene->displays; display++)
		write_setting(display, "poll_interval_ms", scene->poll_ms);
	record_return(call, 0);
}

static void play_step(const struct step *step, unsigned int number)
{
	switch (step->op) {
	case OP_ATTACH:
		if (!is_attached)
			attach_port(step->value);
		break;
	case OP_DETACH:
		if (is_attached)
			detach_port();
		break;
	case OP_UNPLUG:
		unplug();
		break;
	case OP_SLEEP:
		sleep_machine(step);
		break;
	case OP_SHUT_DOWN:
		shut_down();
		break;
	case OP_SIGNAL:
		signal_latest_user(step->value);
		break;
	case OP_MAINS:
		switch_mains(step->display, step->value);
		break;
	case OP_FAULT:
		if (strstr(step->command, "acks-off"))
			record_trouble(NO_MAINS, ALL_DISPLAYS, 0);
		fallthrough;
	case OP_BUTTONS:
	case OP_WRONG_REPLY:
		command("%s", step->command);
		break;
	case OP_END_FAULTS:
		end_faults();
		break;
	case OP_PAUSE_POLLING:
		pause_polling();
		break;
	case OP_LOOK:
		task_sleep_ns(catch_up_ns() + SECONDS(1));
		look();
		break;
	default:
		users[num_users++] = start_user(step, number);
	}
}

static void await_trouble(const struct task *user)
{
	const size_t troubles = record.troubles.count;

	while (record.troubles.count == troubles && !task_has_ended(user))
		task_sleep_ns(MS(10));
}

static int watch_for_hang(void *unused)
{
	task_sleep_ns(HANG_NS);
	kernel_rule_is_broken("no-deadlock", "the history does not end");

	return 0;
}

void play(const struct plan *plan)
{
	struct call *unload;

	scene = &plan->scene;
	set_scene();
	task_start("watchdog", watch_for_hang, NULL);

	for (unsigned int i = 0; i < plan->num_steps; i++) {
		const struct step *step = &plan->steps[i];

		if (step->is_dropped)
			continue;
		if (step->waits && num_users)
			task_join(users[--num_users]);
		if (step->awaits_trouble && num_users)
			await_trouble(users[num_users - 1]);
		task_sleep_ns(step->gap_ns);
		play_step(step, i + 1);
	}

	wait_for_users();
	look();
	unload = begin(OP_DETACH, 0);
	trace("the module is unloaded");
	machine_halt();
	record_return(unload, 0);

	/* The last bytes are still on their way. */
	task_sleep_ns(SECONDS(1));
	record.forbidden = line_sim(line)->chain.forbidden;
}

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated machine, as its users see it: the driver's own code on a small stand-in for
 * the kernel, with simulated boards on its serial ports. All of it runs in one thread, on a
 * simulated clock, so the same seed and the same calls always give the same result.
 *
 * A function that returns int gives a negative errno on failure.
 */
#ifndef SIMULATION_MACHINE_H
#define SIMULATION_MACHINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Room for a sysfs value, or for an answer of the simulator. */
#define MACHINE_PAGE_SIZE	4096

/**
 * struct machine_setup - how the kernel behaves
 * @seed: decides the order of tasks
 * @hz: ticks in a second, to which timeouts are rounded up
 * @switch_percent: how often another task gets to run at the edge of a lock
 * @stall_ms: if not 0, a task now and then loses the processor for up to this long
 */
struct machine_setup {
	uint64_t seed;
	unsigned int hz;
	unsigned int switch_percent;
	unsigned int stall_ms;
};

/* Load the driver, once in a process. The caller becomes the first task. */
void machine_boot(const struct machine_setup *setup);
/* Unload the driver, and report any memory that it has leaked as a bug. */
void machine_halt(void);

/* The clock of the world, which also runs while the machine sleeps. */
uint64_t machine_now_ns(void);
/* The time that all tasks together have lost to stalls. */
uint64_t machine_stalled_ns(void);
/* Make the driver's @nth allocation from now fail. 0 makes none fail. */
void machine_fail_allocation(unsigned int nth);

/* A task stands for a process. It runs only while the others sleep or are in a call. */
struct task;

enum task_signal {
	TASK_RESTART,	/* caught, with SA_RESTART */
	TASK_INTERRUPT,	/* caught, so a call that waits gives -EINTR */
	TASK_KILL,	/* each call gives -EINTR from now on, and the task should end itself */
};

struct task *task_start(const char *name, int (*run)(void *data), void *data);
struct task *task_self(void);
const char *task_name(const struct task *task);
/* Only TASK_KILL and task_wake() end this early. */
void task_sleep_ns(uint64_t ns);
void task_wake(struct task *task);
/* A caught signal is lost on a task that is in no call. */
void task_signal(struct task *task, enum task_signal signal);
bool task_is_killed(const struct task *task);
/* Whether the task sleeps inside a call to the kernel. */
bool task_is_waiting(const struct task *task);
bool task_has_ended(const struct task *task);
/* For any task but the first. */
void task_exit(int result) __attribute__((__noreturn__));
/* Wait for a task to end, and free it. Return: its result. */
int task_join(struct task *task);

/*
 * The files are those below /sys/class/lcdboard, /sys/class/backlight, /sys/class/hwmon and
 * /sys/kernel/debug/lcdboard. In /sys/class/drm/lcdboardN, three more stand for what a
 * display driver does to a board. Each takes 0 or 1:
 *
 *   pipeline    the board's bridge is disabled or enabled
 *   panel       a panel's driver disables or enables the backlight
 *   connector   the backlight moves back to the board, or under this device
 */

/* Return: the length of the text, which gets a NUL after it. */
int machine_read(const char *path, char text[MACHINE_PAGE_SIZE + 1]);
/* Return: 0 if all was taken. */
int machine_write(const char *path, const char *text, size_t len);
/* Return: the file's permissions. */
int machine_mode(const char *path);
/* Call @found for each file whose path starts with @prefix. It must not call the machine. */
void machine_list(const char *prefix, void (*found)(const char *path, int mode, void *data),
		  void *data);

enum machine_sleep {
	MACHINE_FREEZE,		/* freeze the tasks and thaw them, and no more */
	MACHINE_SUSPEND,
	MACHINE_HIBERNATE,
};

/*
 * Sleep for @ns, and wake. @in_sleep may be NULL. It is called once the machine is asleep,
 * and may command the boards or unplug a line.
 * Return: 0, or -EBUSY if a task did not freeze in 20 s.
 */
int machine_sleep(enum machine_sleep kind, uint64_t ns, void (*in_sleep)(void *data), void *data);
/* Shut the devices down, as before a reboot. Only machine_halt() may follow. */
void machine_shut_down(void);

enum machine_event {
	MACHINE_LOG,		/* a line of the kernel's log; the source is a device, or "" */
	MACHINE_UEVENT,		/* "change SUBSYSTEM=backlight SOURCE=hotkey", from "lcdboard0" */
	MACHINE_NOTIFY,		/* the source is the path of a file on which poll() wakes */
	MACHINE_REQUEST,	/* the driver sends bytes, as in "c8 3f"; the source is the port */
	MACHINE_REPLY,		/* it has taken these bytes for the reply */
	MACHINE_TIMEOUT,	/* it has given up, and these bytes came in place of a reply */
	MACHINE_BUG,		/* the source names a rule of the kernel that was broken */
};

/*
 * The listener runs in the task that caused the event, and must neither sleep nor use a file.
 * After a MACHINE_BUG, the process prints it and aborts, unless the listener has ended it.
 */
void machine_listen(void (*listener)(enum machine_event event, const char *source,
				     const char *text));

/*
 * A line is a serial port with the simulator behind it. Its name says what kind it is:
 * "ttyUSB0" is on USB and holds received bytes for up to 16 ms, "pts/0" is a pty, and any
 * other is built in. The driver takes it through /sys/class/lcdboard/attach.
 */
struct line;
struct sim;

/* A line with one new board of this model. */
struct line *line_add(const char *tty, const char *model);
/* Give the simulator one of its commands. The answer starts with "ok" or "error". */
void line_command(struct line *line, const char *command, char answer[MACHINE_PAGE_SIZE]);
/* The port goes away, with its boards, or comes back without them. */
void line_plug(struct line *line, bool plugged);
struct sim *line_sim(struct line *line);

#endif /* SIMULATION_MACHINE_H */

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the selftests share. A function that returns int gives 0 or a negative
 * errno, unless it says otherwise. Any thread or child may call them.
 *
 * A selftest is linked with real/ to run on a real kernel, or with simulated/ to run on the
 * simulated machine. One that needs a real kernel does not link with simulated/.
 */
#ifndef LCDTEST_H
#define LCDTEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(printf, string, first)))
#endif

#define BOARD_CLASS	"/sys/class/lcdboard"
#define BACKLIGHT_CLASS	"/sys/class/backlight"

/* Room for any sysfs value, and for the name of a board or a tty. */
#define VALUE_SIZE	4097
#define NAME_SIZE	32

/* Long enough for a sanitizer kernel under emulation on a busy host. */
#define WAIT_LIMIT_MS	60000

/* Time */

/* Only the simulated clock is fit for an assertion about time. */
bool clock_is_simulated(void);
int64_t now_ms(void);
void sleep_ms(unsigned int ms);
/* Sleep briefly. False, at once, when the limit has passed since now_ms() was @began. */
bool pause_within(int64_t began, int64_t limit_ms);

/* True as soon as the condition holds, false if it does not within the limit. */
#define WAIT_FOR_MS(condition, limit_ms) ({					\
	const int64_t began_ = now_ms();					\
	bool met_;								\
										\
	do {									\
		met_ = (condition);						\
	} while (!met_ && pause_within(began_, limit_ms));			\
	met_;									\
})
#define WAIT_FOR(condition) WAIT_FOR_MS(condition, WAIT_LIMIT_MS)

/*
 * Files
 *
 * Reads drop the final newline, and writes add none. The *_get() forms suit
 * EXPECT_STREQ(): they return the value, or the errno as in "<ETIMEDOUT>", in
 * a buffer that lasts for seven more such calls in the same thread.
 */

int file_read(const char *path, char *value, size_t size);
__printf(2, 3) int file_write(const char *path, const char *format, ...);
const char *file_get(const char *path);

/* A board is named as in "lcdboard0", and its file as in "audio/volume". */
bool board_exists(const char *board);
bool board_has(const char *board, const char *file);
int board_read(const char *board, const char *file, char *value, size_t size);
int board_read_int(const char *board, const char *file, long *value);
__printf(3, 4) int board_write(const char *board, const char *file, const char *format, ...);
int board_write_bytes(const char *board, const char *file, const char *bytes, size_t length);
const char *board_get(const char *board, const char *file);
bool board_wait(const char *board, const char *file, const char *value);

/* A file of a board, named from the board's folder, and its permission bits. */
struct board_file {
	char name[64];
	unsigned int mode;
};

/* The driver's own files, sorted, in memory that the caller frees. Gives their number. */
int board_files(const char *board, struct board_file **files);

/* Read the file, and give a descriptor. It wakes as poll() does, at the file's next change. */
int board_watch(const char *board, const char *file);
bool watch_wakes(int fd, int limit_ms);

int backlight_read_int(const char *board, const char *file, long *value);
__printf(3, 4) int backlight_write(const char *board, const char *file, const char *format, ...);
const char *backlight_get(const char *board, const char *file);
bool backlight_wait(const char *board, const char *file, const char *value);

/*
 * The simulators
 *
 * A port is "main", "spare" or "usb"; "host" takes commands for QEMU. A command
 * that is refused gives -EINVAL, and no simulator gives -ENODEV.
 */

bool sim_present(void);
/* The answer's text, without "ok" or "error", in memory that the caller frees. */
int sim_request(const char *port, const char *command, char **text);
/* These print a refusal as a KTAP comment. sim_query() gives -EMSGSIZE if cut short. */
__printf(2, 3) int sim_do(const char *port, const char *format, ...);
__printf(4, 5) int sim_query(const char *port, char *text, size_t size, const char *format, ...);
const char *sim_get(const char *port, const char *key);
int sim_get_int(const char *port, const char *key, long *value);	/* decimal or 0x */
bool sim_wait(const char *port, const char *key, const char *value);
bool sim_wait_int(const char *port, const char *key, long value);

/* Ports */

/* The board under test: $LCDBOARD_DEVICE, or else lcdboard0. */
const char *test_board(void);
/* Its model: $LCDBOARD_MODEL, or else what the driver says. */
const char *test_model(void);
bool model_is(const char *model);
/* Its address if it is behind a serial server, or NULL. It is then stored too. */
const char *test_address(void);
/* Write each setting of a PO Series once, so that the driver trusts its replies. */
int prove_settings(const char *board);

/* The words are those of the attach file, after the tty. */
__printf(2, 3) int port_attach(const char *tty, const char *format, ...);
int port_detach(const char *tty);
/* The lowest-numbered board on a port. */
int port_board(const char *tty, char board[NAME_SIZE]);

/*
 * Attach a board at FAST_BAUD for good, as lcdboard<@number>. ports_attach_stored() attaches again
 * those that have gone, as udev does. On a real kernel, both run lcdboardctl.
 */
int port_store(const char *tty, const char *model, unsigned int number);
int ports_attach_stored(void);
int ports_forget(void);

/* The tty of the spare simulator, or NULL. */
const char *spare_tty(void);
/* Put a new board of this model on the spare port; a baud of 0 is the model's own. */
int spare_attach(const char *model, unsigned int baud, char board[NAME_SIZE]);
int spare_detach(void);

/* These wait until the adapter's tty has come, or gone. */
bool usb_present(void);
int usb_plug(char tty[NAME_SIZE]);
int usb_unplug(void);
/* Whether the adapter has a tty now. */
bool usb_find(char tty[NAME_SIZE]);

/* Take the driver off the main board's port in an orderly way, and put it back. */
int main_unbind(void);
int main_bind(void);

/*
 * The simulated machine keeps its module, and takes no parameters. There an unload detaches
 * every port, and a load attaches the main board.
 */
int module_load(const char *parameters);
int module_unload(void);
int module_reload(const char *parameters);

/*
 * Events
 *
 * Each *_open() returns a descriptor that sees only what happens afterwards.
 * A uevent matches if its header ("change@/devices/.../lcdboard0") ends with
 * the device's name, and it has the variable ("SUBSYSTEM=backlight"). NULL
 * matches any.
 */

int uevent_open(void);
bool uevent_wait(int fd, const char *device, const char *variable);
/* These two consume what has arrived so far, and return how much of it matched. */
int uevent_count(int fd, const char *device, const char *variable);
int klog_count(int fd, const char *text);
int klog_open(void);

/* The requests that were sent since requests_trace(). Each line has the tty, and "bytes=c8 3f". */
int requests_trace(void);
int requests_stop(void);
FILE *requests_open(void);

/* Children */

struct child;

#define CHILD_KILLED INT32_MIN

/* The child runs on a copy of @data. It must end once a call fails with -EINTR. */
struct child *child_start(int (*run)(const void *data), const void *data, size_t size);
/* Send a signal that the child catches, with or without SA_RESTART. */
void child_signal(struct child *child, bool restart);
/* Whether it has taken its signals, and sleeps in the kernel. */
bool child_is_waiting(const struct child *child);
bool child_has_ended(const struct child *child);
/* Kill it, wait, and free it. Return: CHILD_KILLED, or its result if it had ended by itself. */
int child_stop(struct child *child);
/* The same with another signal that kills it, such as SIGTERM. */
int child_stop_by(struct child *child, int signal);
/* For a child: give up root, and do not outlive the parent. */
int become_nobody(void);

/* Zeroed memory that later children share with the caller. */
void *shared_alloc(size_t size);
void shared_free(void *memory, size_t size);

/* Sleep */

bool can_suspend(void);
/* Whether the host suspends to RAM. Its USB adapter is then probed anew after each suspend. */
bool has_s3(void);
/*
 * Suspend and resume. In S3 the host runs @in_sleep, as in "main power off; host unplug".
 * Without S3 only the devices are suspended, and @in_sleep must be empty.
 */
int host_suspend(const char *in_sleep);
/* Freeze the tasks, and thaw them. */
int host_freeze(void);
bool can_hibernate(void);
int host_hibernate(void);

/* Only on a real kernel */

/* Gives a descriptor. */
int board_open(const char *board, const char *file, int flags);
/* The command's exit status. With NULL for output, it is printed as KTAP comments. */
__printf(3, 4) int shell(char *output, size_t size, const char *format, ...);

#endif /* LCDTEST_H */

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the selftests share. A function that returns int gives 0 or a negative
 * errno, unless it says otherwise. Any thread or child process may call them.
 */
#ifndef LCDTEST_H
#define LCDTEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

/* wait.c */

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
 * sysfs.c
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
int board_open(const char *board, const char *file, int flags);	/* a descriptor */
int board_read(const char *board, const char *file, char *value, size_t size);
int board_read_int(const char *board, const char *file, long *value);
__printf(3, 4) int board_write(const char *board, const char *file, const char *format, ...);
const char *board_get(const char *board, const char *file);
bool board_wait(const char *board, const char *file, const char *value);

int backlight_read_int(const char *board, const char *file, long *value);
__printf(3, 4) int backlight_write(const char *board, const char *file, const char *format, ...);
const char *backlight_get(const char *board, const char *file);
bool backlight_wait(const char *board, const char *file, const char *value);

/*
 * sim.c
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

/* shell.c */

/* The command's exit status. With NULL for output, it is printed as KTAP comments. */
__printf(3, 4) int shell(char *output, size_t size, const char *format, ...);

/* ports.c */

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

/* The tty of the spare simulator, or NULL. */
const char *spare_tty(void);
/* Put a new board of this model on the spare port; a baud of 0 is the model's own. */
int spare_attach(const char *model, unsigned int baud, char board[NAME_SIZE]);
int spare_detach(void);

/* These wait until the adapter's tty has come, or gone. */
bool usb_present(void);
int usb_plug(char tty[NAME_SIZE]);
int usb_unplug(void);

int module_load(const char *parameters);
int module_unload(void);
int module_reload(const char *parameters);

/*
 * events.c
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

#endif /* LCDTEST_H */

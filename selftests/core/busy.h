/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of tests in which many want the spare port at once. */
#ifndef CORE_BUSY_H
#define CORE_BUSY_H

#include "harness.h"
#include "readers.h"
#include "rig.h"

#define PORT		"spare"
#define VOLUME		"audio/volume"

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

static const char *const curves_and_contrast[] = {
	"gamma/red", "gamma/green", "gamma/blue", "contrast", NULL
};

FIXTURE(busy) {
	char board[NAME_SIZE];
	long timeouts;
	struct child *holder;
};

FIXTURE_SETUP(busy)
{
	NEED_SIMULATOR();
}

FIXTURE_TEARDOWN(busy)
{
	if (!sim_present())
		return;
	EXPECT_EQ(0, requests_stop());
	EXPECT_EQ(0, sim_do(PORT, "fault none") ?: spare_detach());
}

/* With polling off every read asks the board, and only the test's requests are on the line. */
static void attach(struct __test_metadata *_metadata, FIXTURE_DATA(busy) * self, const char *model)
{
	ASSERT_EQ(0, sim_new_board(PORT, model));
	ASSERT_EQ(0, port_attach(spare_tty(), "model=%s baud=%d", model, FAST_BAUD));
	ASSERT_EQ(0, port_board(spare_tty(), self->board));
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));

	/* The first use of a control costs further requests. */
	ASSERT_EQ(0, board_write(self->board, VOLUME, "10"));
	ASSERT_EQ(0, board_write(self->board, "contrast", "25"));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "30"));
	ASSERT_TRUE(backlight_wait(self->board, "actual_brightness", "30"));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
	SIM("clear");
}

static struct child *once_waiting(struct __test_metadata *_metadata, struct child *child)
{
	ASSERT_TRUE(WAIT_FOR(child_is_waiting(child)));
	return child;
}

static struct child *queue_write(struct __test_metadata *_metadata, const char *board,
				 const char *file, const char *value)
{
	return once_waiting(_metadata, write_in_child(board, file, value));
}

struct target {
	const char *board, *file;
};

static int write_until_error(const void *data)
{
	const struct target *target = data;
	int error = 0;

	for (unsigned int i = 0; !error; i++) {
		error = target->file ? board_write(target->board, target->file, "%u", i % 100) :
			backlight_write(target->board, "brightness", "%u", 1 + i % 100);
		if (!target->file)
			sleep_ms(5);
	}
	return error;
}

/* With no file, the child drags the backlight's slider. */
static struct child *keep_writing(const char *board, const char *file)
{
	const struct target target = { board, file };

	return child_start(write_until_error, &target, sizeof(target));
}

#endif /* CORE_BUSY_H */

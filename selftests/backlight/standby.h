/* SPDX-License-Identifier: GPL-2.0 */
/* Boards on the spare port, and the fixture of those that go offline in standby. */
#ifndef BACKLIGHT_STANDBY_H
#define BACKLIGHT_STANDBY_H

#include "harness.h"
#include "light.h"

#define PORT		"spare"
#define BOARD		"lcdboard101"
#define LEVEL		20

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

struct kind {
	const char *model;
	const char *style;
	bool lacks_switch;	/* though its model has one */
};

static void new_board(struct __test_metadata *_metadata, const struct kind *kind)
{
	ASSERT_EQ(0, sim_new_board(PORT, kind->model));
	SIM("style %s", kind->style);
	if (kind->lacks_switch)
		SIM("lack E1");
}

static int attach(const char *model)
{
	return port_attach(spare_tty(), "model=%s baud=%d number=101", model, FAST_BAUD);
}

static void attach_lit(struct __test_metadata *_metadata, const struct kind *kind)
{
	new_board(_metadata, kind);
	ASSERT_EQ(0, attach(kind->model));
	ASSERT_TRUE(takes_level(BOARD, PORT, LEVEL));
}

static void detach(void)
{
	if (board_exists(BOARD))
		spare_detach();
}

FIXTURE(offline) {};

FIXTURE_VARIANT(offline) {
	struct kind kind;
};

FIXTURE_VARIANT_ADD(offline, g19al_02) { { "g19al-02", "silent-standby" } };
FIXTURE_VARIANT_ADD(offline, po_series) { { "po-series", "silent-standby" } };
FIXTURE_VARIANT_ADD(offline, sgx_1920) { { "sgx-1920", "silent-standby" } };
FIXTURE_VARIANT_ADD(offline, galaxy_4_without_switch) { { "galaxy-4", "silent-standby", true } };

FIXTURE_SETUP(offline)
{
	NEED_SIMULATOR();
	attach_lit(_metadata, &variant->kind);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "100"));
}

FIXTURE_TEARDOWN(offline)
{
	detach();
}

#endif /* BACKLIGHT_STANDBY_H */

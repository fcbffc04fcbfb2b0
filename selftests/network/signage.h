/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of tests of lcdboardctl on a display that has a TCP port of its own. */
#ifndef NETWORK_SIGNAGE_H
#define NETWORK_SIGNAGE_H

#include "harness.h"
#include "rig.h"
#include "server.h"

#define PORT		"spare"
#define BOARD		"lcdboard0"
#define STORE		"/tmp/signage"

static char said[VALUE_SIZE];

#define RUN(format, ...) \
	shell(said, sizeof(said), "export LCDBOARD_CONFIG_DIR=" STORE "; (" format ") 2>&1", ##__VA_ARGS__)
#define ASSERT_RUN(...) ASSERT_EQ(0, RUN(__VA_ARGS__)) TH_LOG("it said: %s", said)
#define EXPECT_SAID(text) EXPECT_NE(NULL, strstr(said, text)) TH_LOG("it said: %s", said)
#define SIM(...) ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

FIXTURE(signage) {
	pid_t server;
};

#define RIG struct __test_metadata *_metadata, FIXTURE_DATA(signage) * self

FIXTURE_SETUP(signage)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, count_boards());
	ASSERT_EQ(0, sim_new_board(PORT, test_model()));
}

FIXTURE_TEARDOWN(signage)
{
	if (board_exists(BOARD))
		EXPECT_EQ(0, RUN("lcdboardctl detach " BOARD "; rm -rf " STORE));
	server_kill(self->server);
	EXPECT_TRUE(WAIT_FOR(!count_boards()));
	EXPECT_EQ(0, sim_number(PORT, "count forbidden"));
}

static void serve(RIG, int port)
{
	self->server = server_start(spare_tty(), FAST_BAUD, port, SERVES);
	ASSERT_LT(0, self->server);
}

#endif /* NETWORK_SIGNAGE_H */

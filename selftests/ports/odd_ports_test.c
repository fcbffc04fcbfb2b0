// SPDX-License-Identifier: GPL-2.0
/*
 * What QEMU's ports cannot show: a vendor's name, bytes that are flagged as damaged,
 * a driver that reads its file, a port that stalls, an unplug at a chosen moment, and a rival
 * for the line discipline. These come from the modules in modules/.
 */
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <termios.h>
#include <linux/tty.h>

#include "harness.h"
#include "rig.h"
#include "tty.h"

#define PLAIN		"ttyNM"
#define VENDOR		"ttyCH343USB"
#define CABLE		"/sys/module/null_modem/"
#define BOARD		"lcdboard7"
#define WORDS		"model=galaxy-4 baud=115200 number=7"

/* The flags of the kernel's tty_buffer.h. */
enum { TTY_NORMAL, TTY_BREAK, TTY_FRAME, TTY_PARITY, TTY_OVERRUN };

FIXTURE(odd) {
	pid_t relay;
	int log;
};

FIXTURE_SETUP(odd)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(!access("null_modem.ko", R_OK) && !access("rival_ldisc.ko", R_OK),
		    "needs the test modules");
	ASSERT_EQ(0, sim_new_board("spare", "galaxy-4"));
	ASSERT_EQ(0, module_reload(""));
	self->log = klog_open();
}

FIXTURE_TEARDOWN(odd)
{
	if (self->log <= 0)
		return;
	EXPECT_EQ(0, module_unload());
	if (self->relay > 0 && !kill(self->relay, SIGKILL))
		waitpid(self->relay, NULL, 0);
	if (!access(CABLE, F_OK))
		EXPECT_TRUE(WAIT_FOR(!strcmp(file_get(CABLE "refcnt"), "0")));
	EXPECT_EQ(0, shell(NULL, 0, "for name in null_modem rival_ldisc; do "
				    "[ ! -e /sys/module/$name ] || rmmod $name || exit; done"));
}

static int open_raw(const char *tty)
{
	const int fd = open_tty(tty);
	struct termios raw;

	if (fd < 0 || tcgetattr(fd, &raw))
		return -1;
	cfmakeraw(&raw);
	cfsetspeed(&raw, B115200);
	return tcsetattr(fd, TCSAFLUSH, &raw) ?: fd;
}

static void relay(struct pollfd ends[2])
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	while (poll(ends, 2, -1) > 0) {
		for (int i = 0; i < 2; i++) {
			char bytes[64];
			const ssize_t count = read(ends[i].fd, bytes, sizeof(bytes));

			if (count > 0 && write(ends[!i].fd, bytes, count) != count)
				return;
		}
	}
}

/* A child joins the cable's far end to the spare port, and so to its simulator. */
static void lay_cable(struct __test_metadata *_metadata, FIXTURE_DATA(odd) * self, const char *name)
{
	struct pollfd ends[2] = { { .events = POLLIN }, { .events = POLLIN } };
	char far_end[NAME_SIZE];

	ASSERT_EQ(0, shell(NULL, 0, "insmod null_modem.ko name=%s", name));
	snprintf(far_end, sizeof(far_end), "%s1", name);
	ends[0].fd = open_raw(far_end);
	ends[1].fd = open_raw(spare_tty());
	ASSERT_TRUE(ends[0].fd >= 0 && ends[1].fd >= 0);

	self->relay = fork();
	if (!self->relay) {
		relay(ends);
		_exit(EXIT_FAILURE);
	}
	close(ends[0].fd);
	close(ends[1].fd);
}

TEST_F(odd, digits_in_a_name_through_the_attach_file)
{
	lay_cable(_metadata, self, VENDOR);
	ASSERT_EQ(0, port_attach(VENDOR "0", WORDS));
	EXPECT_STREQ(VENDOR "0", board_get(BOARD, "port"));
	EXPECT_TRUE(drives(BOARD, "spare"));
	EXPECT_EQ(0, port_detach("/dev/" VENDOR "0"));
	EXPECT_TRUE(is_free(VENDOR "0"));

	EXPECT_EQ(-ENODEV, port_attach(VENDOR "2", WORDS));
	EXPECT_EQ(-EBUSY, port_attach(VENDOR "1", WORDS));
}

TEST_F(odd, digits_in_a_name_through_the_tool)
{
	lay_cable(_metadata, self, VENDOR);
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl attach /dev/" VENDOR
				    "0 --model galaxy-4 --baud 115200 --number 7"));
	EXPECT_TRUE(drives(BOARD, "spare"));
	EXPECT_EQ(0, shell(NULL, 0, "lcdboardctl detach /dev/" VENDOR "0"));
	EXPECT_FALSE(board_exists(BOARD));
}

TEST_F(odd, digits_in_a_name_through_the_parameter)
{
	char board[NAME_SIZE];

	lay_cable(_metadata, self, VENDOR);
	ASSERT_EQ(0, module_reload("port=" VENDOR "0 model=galaxy-4 baud=115200"));
	ASSERT_EQ(0, port_board(VENDOR "0", board));
	EXPECT_TRUE(drives(board, "spare"));
}

/* An open that blocks would wait for a carrier, which three wires never give. */
TEST_F(odd, serial_driver_gets_a_file)
{
	ASSERT_EQ(0, shell(NULL, 0, "insmod null_modem.ko name=" PLAIN));
	ASSERT_EQ(0, port_attach(PLAIN "0", WORDS));
	EXPECT_EQ(1, klog_count(self->log, PLAIN "0: open, read-write, non-blocking"));
	ASSERT_EQ(0, port_detach(PLAIN "0"));
	EXPECT_EQ(1, klog_count(self->log, PLAIN "0: close, read-write, non-blocking"));

	/* A refusal closes the port too, and so does rmmod. */
	ASSERT_EQ(-EEXIST, port_attach(PLAIN "0", "model=galaxy-4 number=0"));
	EXPECT_EQ(1, klog_count(self->log, PLAIN "0: close, read-write, non-blocking"));
	ASSERT_EQ(0, port_attach(PLAIN "0", WORDS));
	ASSERT_EQ(0, module_unload());
	EXPECT_EQ(1, klog_count(self->log, PLAIN "0: close, read-write, non-blocking"));
}

/* The tty core lets a driver leave out either operation. */
TEST_F(odd, serial_driver_lacks_open_or_close)
{
	ASSERT_EQ(0, shell(NULL, 0, "insmod null_modem.ko name=" PLAIN " lacks=open"));
	EXPECT_EQ(-ENOTTY, port_attach(PLAIN "0", WORDS));
	ASSERT_TRUE(WAIT_FOR(!strcmp(file_get(CABLE "refcnt"), "0")));

	ASSERT_EQ(0, shell(NULL, 0, "rmmod null_modem && insmod null_modem.ko name=" PLAIN
				    " lacks=close"));
	ASSERT_EQ(0, port_attach(PLAIN "0", WORDS));
	EXPECT_EQ(0, port_detach(PLAIN "0"));
	EXPECT_FALSE(board_exists(BOARD));
}

/* The damage is the same each time, so asking twice does not show it. Only the flag does. */
TEST_F(odd, flagged_byte_spoils_its_reply)
{
	lay_cable(_metadata, self, PLAIN);
	ASSERT_EQ(0, port_attach(PLAIN "0", WORDS));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_EQ(0, board_write(BOARD, "audio/volume", "%d", 0x16));

	ASSERT_EQ(0, file_write(CABLE "parameters/damaged_byte", "%d", '6'));
	ASSERT_EQ(0x17, board_number(BOARD, "audio/volume"));

	for (int flag = TTY_BREAK; flag <= TTY_OVERRUN; flag++) {
		ASSERT_EQ(0, file_write(CABLE "parameters/damage_flag", "%d", flag));
		ASSERT_EQ(0, file_write(CABLE "parameters/damaged_byte", "%d", '6'));
		EXPECT_EQ(-ETIMEDOUT, board_number(BOARD, "audio/volume")) TH_LOG("flag %d", flag);

		ASSERT_EQ(0, file_write(CABLE "parameters/damaged_byte", "-1"));
		EXPECT_TRUE(board_wait(BOARD, "audio/volume", "22"));
	}
}

/* Each first lets the port stall, and leaves a level pending. */
static void stall(struct __test_metadata *_metadata, FIXTURE_DATA(odd) * self)
{
	lay_cable(_metadata, self, PLAIN);
	ASSERT_EQ(0, port_attach(PLAIN "0", WORDS));
	ASSERT_TRUE(drives(BOARD, "spare"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));

	ASSERT_EQ(0, file_write(CABLE "parameters/stalled", "1"));
	ASSERT_EQ(-ETIMEDOUT, board_write(BOARD, "contrast", "3"));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "17"));
}

TEST_F(odd, stalled_port_is_opened_again)
{
	stall(_metadata, self);
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 17));
	EXPECT_TRUE(drives(BOARD, "spare"));
	EXPECT_EQ(1, klog_count(self->log, "so the port is opened again"));
}

TEST_F(odd, stalled_port_that_fails_to_open_is_tried_again)
{
	stall(_metadata, self);
	ASSERT_EQ(0, file_write(CABLE "parameters/open_error", "%d", EPIPE));
	ASSERT_TRUE(WAIT_FOR(klog_count(self->log, "cannot open the port")));
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 17));

	EXPECT_EQ(0, port_detach(PLAIN "0"));
	EXPECT_EQ(0, klog_count(self->log, "port count"));
	EXPECT_TRUE(is_free(PLAIN "0"));
}

TEST_F(odd, unplug_during_attach_leaves_nothing)
{
	static const char *const calls[] = { "open", "set_termios", "write" };
	const unsigned int boards = count_boards();

	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		int result;

		ASSERT_EQ(0, shell(NULL, 0, "insmod null_modem.ko name=" PLAIN " unplug_in=%s",
				   calls[i]));
		result = port_attach(PLAIN "0", WORDS);
		EXPECT_TRUE(!result || result == -ENODEV || result == -EIO)
			TH_LOG("in %s: %s", calls[i], strerror(-result));

		ASSERT_TRUE(WAIT_FOR(access("/dev/" PLAIN "0", F_OK))) TH_LOG("in %s", calls[i]);
		/* An open tty pins its driver. */
		ASSERT_TRUE(WAIT_FOR(!strcmp(file_get(CABLE "refcnt"), "0")));
		EXPECT_EQ(boards, count_boards());
		EXPECT_EQ(boards, count_paths(BACKLIGHT_CLASS "/lcdboard*"));
		EXPECT_EQ(0, count_paths(BOARD_DEBUGFS "/" PLAIN "0"));
		EXPECT_STREQ("0", file_get("/sys/module/lcdboard/refcnt"));
		EXPECT_EQ(0, klog_count(self->log, "port count")) TH_LOG("in %s", calls[i]);
		ASSERT_EQ(0, shell(NULL, 0, "rmmod null_modem"));
	}
}

TEST_F(odd, attach_fails_on_a_rivals_discipline)
{
	ASSERT_EQ(0, shell(NULL, 0, "insmod rival_ldisc.ko"));
	ASSERT_STREQ("rival", discipline_name(N_DEVELOPMENT));

	EXPECT_EQ(-EBUSY, port_attach(spare_tty(), WORDS));
	EXPECT_EQ(1, klog_count(self->log, "another module has taken line discipline 29"));
	EXPECT_FALSE(board_exists(BOARD));
	EXPECT_TRUE(is_free(spare_tty()));
	EXPECT_EQ(0, sim_number("spare", "count request_bytes"));
	EXPECT_STREQ("0", file_get("/sys/module/rival_ldisc/refcnt"));
	EXPECT_STREQ("0", file_get("/sys/module/lcdboard/refcnt"));
}

TEST_F(odd, attached_port_outlasts_a_rival)
{
	ASSERT_EQ(0, port_attach(spare_tty(), WORDS));
	ASSERT_EQ(0, shell(NULL, 0, "insmod rival_ldisc.ko"));
	EXPECT_TRUE(drives(BOARD, "spare"));
	EXPECT_EQ(0, spare_detach());
	EXPECT_TRUE(is_free(spare_tty()));
	EXPECT_STREQ("0", file_get("/sys/module/lcdboard/refcnt"));
}

TEST_F(odd, another_number_leaves_the_rival_alone)
{
	ASSERT_EQ(0, module_unload());
	ASSERT_EQ(0, shell(NULL, 0, "insmod rival_ldisc.ko"));
	ASSERT_EQ(0, module_load("ldisc=28"));
	EXPECT_STREQ("rival", discipline_name(N_DEVELOPMENT));
	ASSERT_EQ(0, port_attach(spare_tty(), WORDS));
	EXPECT_TRUE(drives(BOARD, "spare"));

	ASSERT_EQ(0, module_unload());
	EXPECT_STREQ("rival", discipline_name(N_DEVELOPMENT));
}

TEST_HARNESS_MAIN

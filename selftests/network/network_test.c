// SPDX-License-Identifier: GPL-2.0
/* A board behind a serial server, or behind a pty. It needs --no-serdev, and any model with a volume. */

#include <fcntl.h>
#include <glob.h>
#include <signal.h>

#include "harness.h"
#include "load.h"
#include "rig.h"
#include "server.h"

#define PORT		"spare"
#define BOARD		"lcdboard0"
#define VOLUME		"audio/volume"
#define LINK		"/tmp/board"
#define LG_PORT		9761
#define LG_ADDRESS	"tcp://127.0.0.1:9761"
#define SERVER_DEBUGFS	"tcp:__127.0.0.1:4001"
#define RESTARTS	50
/* The guest has no user lcdboard. */
#define SPARE_ID	65533
/* The address of the relay's end of its connection. */
#define OWN_END		"grep -o '[0-9A-F]* 0100007F:0FA1 01' /proc/net/tcp"
/* An idle relay has about 1 MB, and a flood would add its bytes. */
#define MOST_GROWTH_KB	512

static char said[VALUE_SIZE];

#define CTL(format, ...) shell(said, sizeof(said), "lcdboardctl " format " 2>&1", ##__VA_ARGS__)
#define ASSERT_CTL(...) ASSERT_EQ(0, CTL(__VA_ARGS__)) TH_LOG("it said: %s", said)
#define EXPECT_REFUSED(status, text, ...)					\
	do {									\
		EXPECT_EQ(status, CTL(__VA_ARGS__));				\
		EXPECT_NE(NULL, strstr(said, text)) TH_LOG("it said: %s", said);	\
	} while (0)
#define SIM(...) ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

FIXTURE(network) {
	pid_t server;
};

#define RIG struct __test_metadata *_metadata, FIXTURE_DATA(network) * self

/* The one lcdboardctl that still runs, 0 for none, or -1 for several. */
static pid_t relay(void)
{
	glob_t found;
	pid_t pid = 0;

	if (glob("/proc/[0-9]*/stat", 0, NULL, &found))
		return -1;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *stat = file_get(found.gl_pathv[i]);

		if (strstr(stat, " (lcdboardctl) ") && !strstr(stat, ") Z "))
			pid = pid ? -1 : atoi(stat);
	}
	globfree(&found);
	return pid;
}

static long relay_status(const char *key, int base)
{
	char path[NAME_SIZE];
	const char *line;

	snprintf(path, sizeof(path), "/proc/%d/status", relay());
	line = strstr(file_get(path), key);
	return line ? strtol(line + strlen(key), NULL, base) : -1;
}

static unsigned int relay_files(void)
{
	char pattern[NAME_SIZE];

	snprintf(pattern, sizeof(pattern), "/proc/%d/fd/*", relay());
	return count_paths(pattern);
}

static bool nothing_is_left(void)
{
	return WAIT_FOR(!count_boards() && !relay() && !count_paths("/dev/pts/[0-9]*") &&
			!count_paths(BACKLIGHT_CLASS "/lcdboard*") && !count_paths(BOARD_DEBUGFS "/*"));
}

static void restart(RIG, int port, enum manner manner)
{
	server_kill(self->server);
	self->server = server_start(spare_tty(), FAST_BAUD, port, manner);
	ASSERT_LT(0, self->server);
}

static void stop(RIG)
{
	server_kill(self->server);
	self->server = 0;
}

static bool drives(int volume)
{
	return WAIT_FOR(!board_write(BOARD, VOLUME, "%d", volume)) && sim_wait_int(PORT, "volume", volume);
}

static void connect_board(RIG)
{
	restart(_metadata, self, SERVER_PORT, SERVES);
	ASSERT_CTL("attach " SERVER_ADDRESS " --model %s --baud %d", test_model(), FAST_BAUD);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "100"));
	ASSERT_TRUE(drives(5));
}

FIXTURE_SETUP(network)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, count_boards());
	ASSERT_EQ(0, sim_new_board(PORT, test_model()));
}

FIXTURE_TEARDOWN(network)
{
	if (board_exists(BOARD))
		EXPECT_EQ(0, CTL("detach " BOARD));
	server_kill(self->server);
	EXPECT_TRUE(nothing_is_left());
}

TEST_F(network, the_relay_has_no_privileges_and_listens_on_nothing)
{
	connect_board(_metadata, self);
	EXPECT_STREQ(SERVER_ADDRESS, board_get(BOARD, "port"));
	EXPECT_STREQ("0", board_get(BOARD, "blank_on_suspend"));
	EXPECT_EQ(SPARE_ID, relay_status("Uid:", 10));
	EXPECT_EQ(SPARE_ID, relay_status("Gid:", 10));
	EXPECT_EQ(0, relay_status("CapPrm:", 16));
	EXPECT_EQ(1, relay_status("NoNewPrivs:", 10));

	/* The one that listens is the server. */
	EXPECT_EQ(0, shell(NULL, 0, "[ $(cat /proc/net/tcp* /proc/net/udp* | grep -c ':0000 0[A7] ') = 1 ]"));

	EXPECT_REFUSED(1, "in use", "attach TCP://127.0.0.1:04001/ --model %s", test_model());
	ASSERT_CTL("-d " SERVER_ADDRESS " get " VOLUME);
	ASSERT_CTL("detach " SERVER_ADDRESS);
	EXPECT_TRUE(nothing_is_left());
}

static int signal_as_nobody(const void *pid)
{
	return become_nobody() ?: kill(*(const pid_t *)pid, SIGTERM) ? -errno : 0;
}

TEST_F(network, the_relay_shares_its_user_with_no_other_process)
{
	pid_t pid;

	connect_board(_metadata, self);
	pid = relay();
	EXPECT_EQ(-EPERM, child_result(child_start(signal_as_nobody, &pid, sizeof(pid))));
	ASSERT_CTL("detach " BOARD);

	ASSERT_EQ(0, shell(NULL, 0, "cp /etc/passwd /tmp/passwd; echo other:x:%d:1::/: >>/etc/passwd",
			   SPARE_ID));
	ASSERT_TRUE(nothing_is_left());
	connect_board(_metadata, self);
	EXPECT_EQ(SPARE_ID - 1, relay_status("Uid:", 10));
	ASSERT_CTL("detach " BOARD);

	ASSERT_EQ(0, shell(NULL, 0, "echo lcdboard:x:990:991::/:/bin/sh >>/etc/passwd"));
	ASSERT_TRUE(nothing_is_left());
	connect_board(_metadata, self);
	EXPECT_EQ(SPARE_ID - 1, relay_status("Uid:", 10));
	ASSERT_CTL("detach " BOARD);

	ASSERT_EQ(0, shell(NULL, 0, "sed -i '/^lcdboard/s,/bin/sh,/sbin/nologin,' /etc/passwd"));
	ASSERT_TRUE(nothing_is_left());
	connect_board(_metadata, self);
	EXPECT_EQ(990, relay_status("Uid:", 10));
	EXPECT_EQ(991, relay_status("Gid:", 10));
	EXPECT_EQ(0, shell(NULL, 0, "cp /tmp/passwd /etc/passwd"));
}

/* With polling off, no request can have found this out. */
TEST_F(network, a_board_is_offline_as_soon_as_the_connection_is_gone)
{
	long requests;

	connect_board(_metadata, self);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "done"));
	stop(_metadata, self);
	EXPECT_TRUE(board_wait(BOARD, "status", "offline"));

	requests = link_counter(SERVER_DEBUGFS, "requests");
	EXPECT_LT(0, requests);
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "6"));
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, "raw", "00"));
	EXPECT_EQ(requests, link_counter(SERVER_DEBUGFS, "requests"));

	restart(_metadata, self, SERVER_PORT, SERVES);
	EXPECT_TRUE(board_wait(BOARD, "status", "online"));
}

/* Nothing but the relay can tell that a write to such a board goes nowhere. */
static void check_silent_board(RIG, const char *model, const char *options)
{
	ASSERT_CTL("attach " SERVER_ADDRESS " --model %s --baud %d %s", model, FAST_BAUD, options);
	for (int level = 17; level < 19; level++) {
		EXPECT_TRUE(board_wait(BOARD, "status", "offline"));
		EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "6"));
		ASSERT_EQ(0, backlight_write(BOARD, "brightness", "%d", level));

		restart(_metadata, self, SERVER_PORT, SERVES);
		EXPECT_TRUE(sim_wait_int(PORT, "backlight", level));
		EXPECT_STREQ("unknown", board_get(BOARD, "status"));
		EXPECT_TRUE(drives(level));
		EXPECT_EQ(0, sim_number(PORT, "held volume 6 0"));
		stop(_metadata, self);
	}
}

TEST_F(network, no_write_to_a_silent_po_series_is_dropped)
{
	ASSERT_EQ(0, sim_new_board(PORT, "po-series"));
	SIM("style silent");
	check_silent_board(_metadata, self, "po-series", "");
}

TEST_F(network, nor_one_to_a_write_only_board)
{
	ASSERT_EQ(0, sim_new_board(PORT, "g19al-02"));
	check_silent_board(_metadata, self, "g19al-02", "--quirk write-only");
}

TEST_F(network, a_new_connection_undoes_nothing_at_a_silent_boards_buttons)
{
	ASSERT_EQ(0, sim_new_board(PORT, "po-series"));
	SIM("style silent");
	restart(_metadata, self, SERVER_PORT, SERVES);
	ASSERT_CTL("attach " SERVER_ADDRESS " --model po-series");
	ASSERT_TRUE(drives(5));
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "4"));
	ASSERT_TRUE(sim_wait_int(PORT, "power", 0));
	SIM("press power");

	/* Only what was sent in the last 4 s is repeated. */
	sleep_ms(5000);
	stop(_metadata, self);
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	EXPECT_REFUSED(1, "no connection to " SERVER_ADDRESS, "set " VOLUME " 6");
	restart(_metadata, self, SERVER_PORT, SERVES);
	EXPECT_TRUE(drives(7));
	EXPECT_EQ(1, sim_number(PORT, "get power"));
	EXPECT_EQ(1, sim_number(PORT, "count writes power"));
}

TEST_F(network, settings_wait_for_the_connection_to_a_silent_board)
{
	ASSERT_EQ(0, sim_new_board(PORT, "g19al-02"));
	ASSERT_EQ(0, shell(NULL, 0, "echo 'audio/volume = 23' >/tmp/settings.conf"));
	ASSERT_CTL("attach " SERVER_ADDRESS " --model g19al-02 --baud %d --quirk write-only "
		   "--settings /tmp/settings.conf", FAST_BAUD);
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	restart(_metadata, self, SERVER_PORT, SERVES);
	EXPECT_TRUE(sim_wait_int(PORT, "volume", 23));
}

TEST_F(network, a_wrong_address_or_option_leaves_nothing)
{
	static const char *const wrong[] = {
		"tcp://", "tcp://127.0.0.1", "tcp://127.0.0.1:0", "tcp://127.0.0.1:65536", "tcp://:4001",
		"tcp:127.0.0.1:4001", "udp://127.0.0.1:4001", "tcp://::1:4001", "tcp://a b:4001",
		"tcp://127.0.0.1:4001 model=lg-tv", "tcp://127.0.0.1:4001/path",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		EXPECT_REFUSED(2, "tcp://HOST:PORT", "attach '%s' --model %s", wrong[i], test_model());
	EXPECT_REFUSED(2, "not a quirk", "attach " SERVER_ADDRESS " --model lg-tv --quirk no-echo");
	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=lg-tv address=" SERVER_ADDRESS));
	EXPECT_TRUE(nothing_is_left());
}

/* lcdboardctl_address_test has the parts that octal would change. */
TEST_F(network, zeros_in_front_do_not_change_an_address)
{
	restart(_metadata, self, SERVER_PORT, SERVES);
	ASSERT_CTL("attach tcp://127.000.000.001:4001 --model %s --baud %d", test_model(), FAST_BAUD);
	ASSERT_STREQ(SERVER_ADDRESS, board_get(BOARD, "port"));
	EXPECT_TRUE(drives(5));
	EXPECT_REFUSED(1, "in use", "attach " SERVER_ADDRESS " --model %s", test_model());
	ASSERT_CTL("detach tcp://127.000.000.001:4001");
}

/* A board that version 1.0.0 attached keeps the zeros in its port's name through an upgrade. */
TEST_F(network, a_port_with_zeros_in_its_name_can_be_detached)
{
	static const char *const words[] = { BOARD, "--all" };
	const int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);

	ASSERT_EQ(0, unlockpt(master));
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		ASSERT_EQ(0, port_attach(ptsname(master), "model=%s address=tcp://127.000.000.001:4001",
					 test_model()));
		ASSERT_CTL("detach %s", words[i]);
		EXPECT_FALSE(board_exists(BOARD));
	}
	close(master);
}

TEST_F(network, the_relay_works_whichever_descriptors_were_closed)
{
	static const struct {
		const char *closed;
		int status;
	} cases[] = { { "<&-", 0 }, { ">&-", 1 }, { "2>&-", 0 }, { "<&- >&- 2>&-", 1 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		restart(_metadata, self, SERVER_PORT, SERVES);
		EXPECT_EQ(cases[i].status,
			  shell(said, sizeof(said), "lcdboardctl attach %s --model %s --baud %d %s",
				SERVER_ADDRESS, test_model(), FAST_BAUD, cases[i].closed));
		ASSERT_TRUE(drives(5 + i)) TH_LOG("with %s", cases[i].closed);
		ASSERT_CTL("detach " BOARD);
		ASSERT_TRUE(nothing_is_left());
	}
}

TEST_F(network, the_devices_exist_before_the_server_does)
{
	ASSERT_CTL("attach " SERVER_ADDRESS " --model %s --baud %d", test_model(), FAST_BAUD);
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "17"));
	EXPECT_TRUE(board_wait(BOARD, "status", "offline"));

	restart(_metadata, self, SERVER_PORT, SERVES);
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 17));
}

TEST_F(network, after_a_break_the_level_arrives_and_older_bytes_do_not)
{
	connect_board(_metadata, self);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "%d", NEVER_POLL_MS));
	stop(_metadata, self);
	SIM("clear");
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "6"));
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, "soft_power", "0"));
	EXPECT_STREQ("offline", board_get(BOARD, "status"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "19"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "100"));

	restart(_metadata, self, SERVER_PORT, SERVES);
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 19));
	EXPECT_STREQ("5", board_get(BOARD, VOLUME));
	EXPECT_EQ(0, sim_number(PORT, "count writes volume"));
	EXPECT_EQ(0, sim_number(PORT, "count writes power"));
}

TEST_F(network, a_stopped_relay_sends_nothing_that_was_given_up)
{
	connect_board(_metadata, self);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "%d", NEVER_POLL_MS));
	ASSERT_TRUE(drives(6));
	ASSERT_EQ(0, kill(relay(), SIGSTOP));
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "7"));
	ASSERT_EQ(0, kill(relay(), SIGCONT));
	EXPECT_TRUE(WAIT_FOR(!board_write(BOARD, "contrast", "8")));
	EXPECT_EQ(6, sim_number(PORT, "get volume"));
}

TEST_F(network, nor_does_one_that_a_suspend_has_frozen)
{
	long mark;

	SKIP_UNLESS(usb_present() && strstr(file_get("/sys/power/mem_sleep"), "deep"), "needs S3");
	connect_board(_metadata, self);
	ASSERT_EQ(0, board_write(BOARD, "blank_on_suspend", "1"));
	mark = sim_number(PORT, "mark");
	ASSERT_EQ(0, sim_do("host", "in-sleep main show") ?: file_write("/sys/power/state", "mem"));
	EXPECT_TRUE(drives(6));
	EXPECT_EQ(0, sim_number(PORT, "held backlight_on 0 %ld", mark));
}

TEST_F(network, a_reply_may_take_longer_than_on_a_wire)
{
	connect_board(_metadata, self);
	SIM("fault late 300 all");
	EXPECT_EQ(0, board_write(BOARD, VOLUME, "8"));
	EXPECT_STREQ("online", board_get(BOARD, "status"));
}

TEST_F(network, a_peer_that_floods_stalls_or_slams_costs_little)
{
	const int log = klog_open();
	long kilobytes;
	pid_t first;

	connect_board(_metadata, self);
	kilobytes = relay_status("VmRSS:", 10);
	first = relay();
	for (enum manner manner = FLOODS; manner <= SLAMS; manner++) {
		restart(_metadata, self, SERVER_PORT, manner);
		for (int i = 0; i < 3; i++)
			EXPECT_GT(0, board_write(BOARD, VOLUME, "%d", 20 + i)) TH_LOG("manner %d", manner);
		EXPECT_GT(kilobytes + MOST_GROWTH_KB, relay_status("VmRSS:", 10));

		restart(_metadata, self, SERVER_PORT, SERVES);
		EXPECT_TRUE(drives(10 + manner)) TH_LOG("manner %d", manner);
	}
	EXPECT_EQ(first, relay());
	EXPECT_GT(30, klog_count(log, "lcdboard"));
	close(log);
}

TEST_F(network, a_silent_connection_is_given_up)
{
	char first[VALUE_SIZE], now[VALUE_SIZE];

	connect_board(_metadata, self);
	restart(_metadata, self, SERVER_PORT, STALLS);
	ASSERT_TRUE(WAIT_FOR(!shell(first, sizeof(first), OWN_END)));
	EXPECT_TRUE(WAIT_FOR(!shell(now, sizeof(now), OWN_END) && strcmp(first, now)));
}

TEST_F_TIMEOUT(network, restarts_under_load, 1200)
{
	struct load *load;
	unsigned int files;
	pid_t first;

	connect_board(_metadata, self);
	first = relay();
	files = relay_files();
	load = load_start();
	ASSERT_NE(NULL, load);
	for (int i = 0; i < RESTARTS; i++) {
		restart(_metadata, self, SERVER_PORT, SERVES);
		ASSERT_TRUE(load_reaches(load, 0)) TH_LOG("after restart %d", i);
		ASSERT_TRUE(WAIT_FOR(!board_write(BOARD, "sharpness", "%d", i % 2)));
	}
	EXPECT_EQ(0, load_stop(load));

	EXPECT_TRUE(drives(9));
	EXPECT_EQ(first, relay());
	EXPECT_EQ(files, relay_files());
}

TEST_F(network, the_board_and_the_relay_end_together)
{
	connect_board(_metadata, self);
	ASSERT_EQ(0, kill(relay(), SIGKILL));
	ASSERT_TRUE(nothing_is_left());

	connect_board(_metadata, self);
	ASSERT_EQ(0, module_reload(""));
	EXPECT_TRUE(nothing_is_left());
}

TEST_F(network, a_pty_attaches_by_its_link)
{
	self->server = server_start_pty(spare_tty(), FAST_BAUD, LINK);
	ASSERT_LT(0, self->server);
	EXPECT_REFUSED(1, "link", "attach $(realpath " LINK ") --model %s --persist", test_model());
	for (int round = 0; round < 2; round++) {
		ASSERT_CTL("attach " LINK " --model %s --baud %d", test_model(), FAST_BAUD);
		EXPECT_TRUE(drives(7 + round));
		EXPECT_EQ(-EBUSY, port_attach(board_get(BOARD, "port"), "model=%s", test_model()));
		if (!round)
			ASSERT_CTL("detach " LINK);
	}

	stop(_metadata, self);
	EXPECT_TRUE(nothing_is_left());
}

static void connect_lg(RIG, int port, const char *options)
{
	if (board_exists(BOARD))
		ASSERT_CTL("detach " BOARD);
	ASSERT_EQ(0, sim_new_board(PORT, "lg-signage"));
	restart(_metadata, self, port, SERVES);
	ASSERT_CTL("attach tcp://127.0.0.1:%d --model lg-signage %s", port, options);
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
}

static bool sleeps_and_wakes(void)
{
	return !board_write(BOARD, "soft_power", "0") && sim_wait_int(PORT, "power", 0) &&
	       !board_write(BOARD, "soft_power", "1") && sim_wait_int(PORT, "power", 1);
}

TEST_F(network, standby_is_refused_where_it_may_close_the_port)
{
	connect_lg(_metadata, self, LG_PORT, "");
	for (int mode = 0; mode <= 2; mode++) {
		SIM("set standby_mode %d", mode);
		EXPECT_EQ(-ENOLINK, board_write(BOARD, "soft_power", "0"));
	}
	SIM("lack standby_mode");
	EXPECT_REFUSED(1, "port-stays-open", "-d " LG_ADDRESS " set soft_power off");
	ASSERT_CTL("set backlight_power off");
	EXPECT_EQ(0, sim_number(PORT, "get backlight_on"));
	EXPECT_EQ(0, sim_number(PORT, "count writes power"));

	SIM("behave");
	SIM("set standby_mode 5");
	EXPECT_TRUE(sleeps_and_wakes());

	connect_lg(_metadata, self, LG_PORT, "--quirk port-stays-open");
	EXPECT_TRUE(sleeps_and_wakes());
	connect_lg(_metadata, self, SERVER_PORT, "");
	EXPECT_TRUE(sleeps_and_wakes());
}

TEST_HARNESS_MAIN

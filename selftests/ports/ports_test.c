// SPDX-License-Identifier: GPL-2.0
/* The ways onto a port: firmware, module parameters, "attach" and USB. */
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <linux/tty.h>

#include "harness.h"
#include "load.h"
#include "rig.h"
#include "tty.h"

#define FTDI_DRIVER	"/sys/bus/usb/drivers/ftdi_sio"
#define SECOND_BOARD	"lcdboard1"

/* Only the PC's UARTs have a top speed, and pass theirs on to the simulator. */
#define NEED_PC()	SKIP_UNLESS(usb_present(), "needs the PC's UARTs")

FIXTURE(ports) {
	const char *tty;
	unsigned int boards;
	int log;
};

FIXTURE_SETUP(ports)
{
	char board[NAME_SIZE];

	NEED_SIMULATOR();
	self->tty = spare_tty();

	/* The harness may skip the teardown of a test that failed. */
	if (!port_board(self->tty, board))
		spare_detach();
	if (access("/sys/module/lcdboard", F_OK))
		ASSERT_EQ(0, module_load(""));
	self->boards = count_boards();
	self->log = klog_open();
}

FIXTURE_TEARDOWN(ports)
{
	char board[NAME_SIZE];

	if (self->tty && !port_board(self->tty, board))
		EXPECT_EQ(0, spare_detach());
	if (count_paths("/dev/ttyUSB*") && usb_present())
		EXPECT_EQ(0, usb_unplug());
}

/* The suite gives the firmware all three properties, with these values. */
TEST_F(ports, firmware_properties)
{
	SKIP_UNLESS(!strcmp(getenv("LCDBOARD_SET_IDS") ?: "", "2,17"), "needs other firmware");
	ASSERT_EQ(2, self->boards);
	EXPECT_STREQ(SERDEV_NAME, board_get("lcdboard0", "port"));
	EXPECT_STREQ("19200", board_get("lcdboard0", "baud"));
	EXPECT_STREQ("Lobby", board_get("lcdboard0", "label"));
	EXPECT_STREQ("2", board_get("lcdboard0", "set_id"));
	EXPECT_STREQ("17", board_get(SECOND_BOARD, "set_id"));

	EXPECT_EQ(0, board_write("lcdboard0", "audio/volume", "2"));
	EXPECT_EQ(0, board_write(SECOND_BOARD, "audio/volume", "17"));
	EXPECT_EQ(2, sim_number("main", "get volume 2"));
	EXPECT_EQ(17, sim_number("main", "get volume 17"));
	EXPECT_EQ(19200, sim_number("main", "baud"));
}

TEST_F(ports, each_model_at_its_own_rate)
{
	for (const struct model_facts *model = all_models; model->name; model++) {
		char board[NAME_SIZE];

		SIM("spare", "model %s", model->name);
		SIM("spare", "baud %u", model->baud);
		ASSERT_EQ(0, port_attach(self->tty, "model=%s", model->name));
		ASSERT_EQ(0, port_board(self->tty, board));
		EXPECT_STREQ(model->name, board_get(board, "model"));
		EXPECT_EQ(model->baud, board_number(board, "baud"));
		EXPECT_FALSE(board_has(board, "label"));
		EXPECT_EQ(0, backlight_write(board, "brightness", "0"));
		EXPECT_TRUE(sim_wait_int("spare", "backlight", 0));
		EXPECT_TRUE(model->is_plain || drives(board, "spare"));
		ASSERT_EQ(0, spare_detach());
		EXPECT_FALSE(board_exists(board));
	}
}

/* Without this, the test above would pass on a line that ignores the rate. */
TEST_F(ports, wrong_rate_reaches_no_board)
{
	NEED_PC();
	SIM("spare", "model g19al-02 1");
	SIM("spare", "baud 9600");
	ASSERT_EQ(0, port_attach(self->tty, "model=g19al-02 baud=38400 number=7"));
	EXPECT_TRUE(board_wait("lcdboard7", "status", "offline"));

	SIM("spare", "baud 38400");
	EXPECT_TRUE(drives("lcdboard7", "spare"));
}

TEST_F(ports, attach_takes_options)
{
	SIM("spare", "model g19al-02 3,4");
	SIM("spare", "baud 57600");
	ASSERT_EQ(0, file_write(BOARD_CLASS "/attach",
				" /dev/%s Model=G19AL-02 baud=57600 set-ids=3-4 number=40 %s\r\n",
				self->tty, "label=\"Gate 4\""));
	EXPECT_STREQ(self->tty, board_get("lcdboard40", "port"));
	EXPECT_STREQ("Gate 4", board_get("lcdboard40", "label"));
	EXPECT_STREQ("4", board_get("lcdboard41", "set_id"));
	EXPECT_TRUE(drives("lcdboard40", "spare"));

	EXPECT_EQ(0, file_write(BOARD_CLASS "/detach", "/dev/%s\n", self->tty));
	EXPECT_EQ(self->boards, count_boards());
}

#define EXPECT_REFUSAL(error, reason, attempt)							\
	do {											\
		const unsigned int boards_ = count_boards();					\
												\
		EXPECT_EQ(error, attempt) TH_LOG("%s", reason);					\
		EXPECT_EQ(1, klog_count(self->log, reason)) TH_LOG("%s", reason);		\
		EXPECT_EQ(boards_, count_boards());						\
	} while (0)

TEST_F(ports, bad_words)
{
	static const struct {
		const char *words, *reason;
	} cases[] = {
		{ "", "which model" },
		{ "model", "needs a value" },
		{ "model=sgx", "no model sgx" },
		{ "model=sgx-1920 speed=9600", "no option speed" },
		{ "model=sgx-1920 baud=fast", "not a baud rate" },
		{ "model=sgx-1920 baud=0", "not a baud rate" },
		{ "model=sgx-1920 baud=4294969696", "not a baud rate" },
		{ "model=sgx-1920 baud=50", "baud rate must be" },
		{ "model=sgx-1920 number=-1", "not a board number" },
		{ "model=sgx-1920 number=10000", "numbers end at" },
		{ "model=sgx-1920 set-ids=1", "has no set IDs" },
		{ "model=g19al-02 set-ids=100", "set IDs go up to" },
		{ "model=g19al-02 set-ids=5-3", "set IDs go up to" },
		{ "model=g19al-02 set-ids=all", "set IDs go up to" },
		{ "model=g19al-02 set-ids=0,1", "stands alone" },
		{ "model=g19al-02 set-ids=1-3 number=9998", "numbers end at" },
		{ "model=g19al-02 set-ids=1-3 number=2147483647", "number" },
	};

	SIM("spare", "clear");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_REFUSAL(-EINVAL, cases[i].reason, port_attach(self->tty, "%s", cases[i].words));
	EXPECT_REFUSAL(-EINVAL, "label has at most",
		       port_attach(self->tty, "model=sgx-1920 label=%064d", 0));
	EXPECT_REFUSAL(-EINVAL, "port comes first", port_attach("model=sgx-1920", "%s", self->tty));
	EXPECT_EQ(-EINVAL, file_write(BOARD_CLASS "/attach", "\n"));
	EXPECT_EQ(-EINVAL, port_attach(self->tty, "model=sgx-1920\nbaud=9600"));
	EXPECT_EQ(0, sim_number("spare", "count request_bytes"));
	EXPECT_TRUE(is_free(self->tty));
}

TEST_F(ports, wrong_ports)
{
	char console[NAME_SIZE];
	int fd;

	ASSERT_EQ(0, file_read("/sys/class/tty/console/active", console, sizeof(console)));
	EXPECT_REFUSAL(-EPERM, "it is the console", port_attach(console, "model=sgx-1920"));
	EXPECT_REFUSAL(-ENODEV, "no such serial port", port_attach("ttyS99", "model=sgx-1920"));
	EXPECT_REFUSAL(-ENODEV, "no such serial port", port_attach("null", "model=sgx-1920"));
	if (!access("/dev/tty2", F_OK))
		EXPECT_REFUSAL(-ENOTTY, "not a serial port", port_attach("tty2", "model=sgx-1920"));
	EXPECT_REFUSAL(-ENODEV, "no board is attached", port_detach(self->tty));
	EXPECT_REFUSAL(-ENODEV, "no board is attached", port_detach(SERDEV_NAME));

	fd = open_tty(self->tty);
	ASSERT_LE(0, fd);
	EXPECT_REFUSAL(-EBUSY, "in use", port_attach(self->tty, "model=sgx-1920"));
	close(fd);

	/* These fail with the port already open, and must give it back. */
	EXPECT_REFUSAL(-EEXIST, "lcdboard0 is taken", port_attach(self->tty, "model=sgx-1920 number=0"));
	if (usb_present())
		EXPECT_REFUSAL(-EINVAL, "cannot run at",
			       port_attach(self->tty, "model=sgx-1920 baud=921600"));
	EXPECT_TRUE(is_free(self->tty));
}

TEST_F(ports, firmwares_port_is_not_attached)
{
	char tty[NAME_SIZE];

	/* The main board's UART is the second, and the spare one the third. */
	snprintf(tty, sizeof(tty), "%.*s1", (int)strlen(self->tty) - 1, self->tty);
	EXPECT_REFUSAL(-EBUSY, "in use", port_attach(tty, "model=sgx-1920"));

	ASSERT_EQ(0, file_write(SERDEV_DRIVER "/unbind", SERDEV_NAME));
	EXPECT_REFUSAL(-EBUSY, "in use by the firmware", port_attach(tty, "model=sgx-1920"));
	ASSERT_EQ(0, file_write(SERDEV_DRIVER "/bind", SERDEV_NAME));
	EXPECT_TRUE(drives(test_board(), "main"));
}

TEST_F(ports, attached_port_keeps_others_off)
{
	int discipline = N_DEVELOPMENT, fd;
	char board[NAME_SIZE];

	ASSERT_EQ(0, spare_attach("galaxy-4", FAST_BAUD, board));
	EXPECT_EQ(-EBUSY, open_tty(self->tty));
	EXPECT_REFUSAL(-EBUSY, "in use", port_attach(self->tty, "model=galaxy-4"));
	EXPECT_TRUE(drives(board, "spare"));
	ASSERT_EQ(0, spare_detach());

	/* It is an ordinary tty again, and the driver's line discipline is not for programs. */
	fd = open_tty(self->tty);
	ASSERT_LE(0, fd);
	EXPECT_EQ(EPERM, ioctl(fd, TIOCSETD, &discipline) ? errno : 0);
	EXPECT_EQ(0, ioctl(fd, TIOCGETD, &discipline));
	EXPECT_EQ(N_TTY, discipline);
	close(fd);
	EXPECT_STREQ("0", file_get("/sys/module/lcdboard/refcnt"));
}

/* Settings that the driver must change, in each of the four sets of flags. */
static int set_odd_termios(const char *tty)
{
	return shell(NULL, 0, "stty -F /dev/%s sane 19200 parenb cstopb hupcl ixoff echonl intr ^T", tty);
}

static const char *termios_of(const char *tty, char text[VALUE_SIZE])
{
	return shell(text, VALUE_SIZE, "stty -F /dev/%s -a", tty) ? "" : text;
}

TEST_F(ports, port_gets_its_termios_back)
{
	char before[VALUE_SIZE], after[VALUE_SIZE], board[NAME_SIZE];

	ASSERT_EQ(0, set_odd_termios(self->tty));
	ASSERT_NE(NULL, strstr(termios_of(self->tty, before), "19200"));

	ASSERT_EQ(0, spare_attach("galaxy-4", FAST_BAUD, board));
	EXPECT_TRUE(drives(board, "spare"));
	ASSERT_EQ(0, spare_detach());
	EXPECT_STREQ(before, termios_of(self->tty, after)) TH_LOG("after detach");

	ASSERT_EQ(0, set_odd_termios(self->tty));
	ASSERT_EQ(-EEXIST, port_attach(self->tty, "model=galaxy-4 number=0"));
	EXPECT_STREQ(before, termios_of(self->tty, after)) TH_LOG("after a refusal");

	ASSERT_EQ(0, set_odd_termios(self->tty));
	ASSERT_EQ(0, spare_attach("galaxy-4", FAST_BAUD, board));
	ASSERT_EQ(0, module_unload());
	EXPECT_STREQ(before, termios_of(self->tty, after)) TH_LOG("after rmmod");
}

TEST_F(ports, parameter_moves_the_line_discipline)
{
	static const int bad[] = { -1, N_TTY, NR_LDISCS };
	char board[NAME_SIZE], output[VALUE_SIZE];

	EXPECT_STREQ("lcdboard", discipline_name(N_DEVELOPMENT));
	ASSERT_EQ(0, module_reload("ldisc=28"));
	EXPECT_STREQ("lcdboard", discipline_name(28));
	EXPECT_STREQ("", discipline_name(N_DEVELOPMENT));
	ASSERT_EQ(0, spare_attach("galaxy-4", FAST_BAUD, board));
	EXPECT_TRUE(drives(board, "spare"));
	ASSERT_EQ(0, module_unload());
	EXPECT_STREQ("", discipline_name(28));

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		ASSERT_EQ(1, shell(output, sizeof(output), "modprobe lcdboard ldisc=%d", bad[i]));
		EXPECT_EQ(0, count_paths("/sys/*/lcdboard"));
	}
	EXPECT_STREQ("n_tty", discipline_name(N_TTY));
}

TEST_F(ports, parameters)
{
	char parameters[128], board[NAME_SIZE];

	SIM("spare", "model g19al-02 1,5,6");
	SIM("spare", "baud 38400");
	snprintf(parameters, sizeof(parameters), "port=%s model=g19al-02 baud=38400 set_ids=1,5-6",
		 self->tty);
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_EQ(self->boards + 3, count_boards());
	EXPECT_STREQ(SERDEV_NAME, board_get("lcdboard0", "port"));
	ASSERT_EQ(0, port_board(self->tty, board));
	EXPECT_TRUE(drives(board, "spare"));

	EXPECT_EQ(0, module_unload());
	EXPECT_TRUE(is_free(self->tty));
}

TEST_F(ports, parameters_for_two_ports)
{
	char parameters[128], usb[NAME_SIZE], board[NAME_SIZE];

	NEED_USB();
	ASSERT_EQ(0, sim_new_board("usb", "galaxy-4"));
	SIM("spare", "model po-series");
	ASSERT_EQ(0, usb_plug(usb));
	snprintf(parameters, sizeof(parameters), "port=%s,/dev/%s model=po-series,galaxy-4 baud=,%d",
		 self->tty, usb, FAST_BAUD);
	ASSERT_EQ(0, module_reload(parameters));

	ASSERT_EQ(0, port_board(self->tty, board));
	EXPECT_TRUE(drives(board, "spare"));
	ASSERT_EQ(0, port_board(usb, board));
	EXPECT_TRUE(drives(board, "usb"));
	EXPECT_TRUE(drives(test_board(), "main"));

	EXPECT_EQ(0, module_unload());
	EXPECT_TRUE(is_free(usb));
}

TEST_F(ports, absent_port_costs_no_other_board)
{
	char parameters[128], board[NAME_SIZE];

	ASSERT_EQ(0, sim_new_board("spare", "galaxy-4"));
	snprintf(parameters, sizeof(parameters),
		 "port=ttyUSB7,%s,ttyS99 model=sgx-1920,galaxy-4,sgx-1920 baud=2400,%d,9600", self->tty,
		 FAST_BAUD);
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_EQ(2, klog_count(self->log, "no such serial port"));
	EXPECT_EQ(self->boards + 1, count_boards());
	EXPECT_TRUE(drives(test_board(), "main"));
	ASSERT_EQ(0, port_board(self->tty, board));
	EXPECT_STREQ("galaxy-4", board_get(board, "model"));
	EXPECT_TRUE(drives(board, "spare"));
	EXPECT_EQ(0, module_unload());
}

/* A board or a bridge that appeared for a moment could be held when the kernel frees the module. */
TEST_F(ports, bad_parameters_show_no_board_and_leave_nothing)
{
	char same_again[2 * NAME_SIZE], firmwares[2 * NAME_SIZE], output[VALUE_SIZE];
	const struct {
		const char *after_port, *reason;
	} cases[] = {
		{ "", "which model" },
		{ " model=sgx-1920 baud=9600,2400", "more entries" },
		{ " model=sgx-1920 ldisc=0", "it must be from 1" },
		{ " model=sgx-1920 baud=50", "baud rate must be" },
		/* By now the first port is open. */
		{ same_again, "in use" },
		{ firmwares, "in use by the firmware" },
		{ " model=galaxy-4 set_ids=1", "no port has a model with set IDs" },
	};
	int uevents;

	snprintf(same_again, sizeof(same_again), ",%s model=galaxy-4", self->tty);
	snprintf(firmwares, sizeof(firmwares), ",%.*s1 model=galaxy-4", (int)strlen(self->tty) - 1,
		 self->tty);
	ASSERT_EQ(0, module_unload());
	uevents = uevent_open();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_REFUSAL(1, cases[i].reason,
			       shell(output, sizeof(output), "modprobe lcdboard port=%s%s", self->tty,
				     cases[i].after_port));
		EXPECT_EQ(0, uevent_count(uevents, NULL, "SUBSYSTEM=lcdboard"))
			TH_LOG("%s", cases[i].reason);
		EXPECT_EQ(0, count_paths("/sys/*/lcdboard") + count_paths(BOARD_DEBUGFS) +
			     count_paths(SERDEV_DRIVER) + count_paths(BACKLIGHT_CLASS "/lcdboard*"));
		EXPECT_TRUE(is_free(self->tty));
	}

	ASSERT_EQ(0, module_load(""));
	EXPECT_TRUE(uevent_wait(uevents, NULL, "SUBSYSTEM=lcdboard"));
	close(uevents);
}

/* With real-time priority this runs before the kernel has finished registering the port. */
static int attach_as_the_node_appears(int dev_watch)
{
	const struct sched_param priority = { .sched_priority = 1 };
	struct pollfd created = { .fd = dev_watch, .events = POLLIN };
	char events[VALUE_SIZE];

	if (sched_setscheduler(0, SCHED_FIFO, &priority))
		return -errno;
	while (access("/dev/ttyUSB0", F_OK))
		if (poll(&created, 1, WAIT_LIMIT_MS) != 1 || read(dev_watch, events, sizeof(events)) < 0)
			return -ETIMEDOUT;

	return port_attach("ttyUSB0", "model=galaxy-4 baud=%d", FAST_BAUD);
}

TEST_F(ports, usb_adapter_is_attached_as_it_appears)
{
	char usb[NAME_SIZE], board[NAME_SIZE];
	int dev_watch, status;
	pid_t child;

	NEED_USB();
	ASSERT_EQ(0, sim_new_board("usb", "galaxy-4"));
	dev_watch = inotify_init();
	ASSERT_LE(0, inotify_add_watch(dev_watch, "/dev", IN_CREATE));
	child = fork();
	if (!child)
		_exit(-attach_as_the_node_appears(dev_watch));

	ASSERT_EQ(0, usb_plug(usb));
	ASSERT_EQ(child, waitpid(child, &status, 0));
	ASSERT_EQ(0, WEXITSTATUS(status));
	ASSERT_EQ(0, port_board(usb, board));
	EXPECT_TRUE(drives(board, "usb"));
}

TEST_F(ports, usb_adapter_is_unplugged_under_load)
{
	struct load *load;

	NEED_USB();

	/* The load uses the first two numbers. */
	ASSERT_EQ(0, file_write(SERDEV_DRIVER "/unbind", SERDEV_NAME));
	load = load_start();
	ASSERT_NE(NULL, load);
	for (const struct model_facts *model = all_models + 1; !model->is_plain; model++) {
		char usb[NAME_SIZE];
		int held;

		ASSERT_EQ(0, sim_new_board("usb", model->name));
		ASSERT_EQ(0, usb_plug(usb));
		/* The name would move on if the last adapter's tty were still held. */
		EXPECT_STREQ("ttyUSB0", usb);
		ASSERT_EQ(0, port_attach(usb, "model=%s baud=%d number=1", model->name, FAST_BAUD));
		EXPECT_TRUE(load_reaches(load, 1));
		held = board_open(SECOND_BOARD, "contrast", O_WRONLY);

		ASSERT_EQ(0, usb_unplug());
		EXPECT_TRUE(WAIT_FOR(!board_exists(SECOND_BOARD)));
		EXPECT_EQ(0, count_paths(BACKLIGHT_CLASS "/lcdboard*"));
		EXPECT_EQ(ENODEV, write(held, "1", 1) < 0 ? errno : 0);
		close(held);
	}
	EXPECT_EQ(0, load_stop(load));
	EXPECT_EQ(0, klog_count(self->log, "port count"));
	EXPECT_EQ(0, module_unload());
}

/* It ends when the adapter has gone. */
static int attach_and_detach(const char *tty)
{
	int error;

	do {
		error = port_attach(tty, "model=galaxy-4 baud=%d", FAST_BAUD) ?: port_detach(tty);
	} while (!error);
	return error;
}

/* An unbind hangs up as an unplug does. QEMU itself can crash if it unplugs at such a moment. */
TEST_F(ports, usb_adapter_hangs_up_amid_attaches)
{
	char usb[NAME_SIZE], interface[NAME_SIZE];

	NEED_USB();
	ASSERT_EQ(0, sim_new_board("usb", "galaxy-4"));
	ASSERT_EQ(0, usb_plug(usb));
	ASSERT_EQ(0, shell(interface, sizeof(interface), "cd " FTDI_DRIVER " && echo *:*"));

	for (int round = 0; round < 8; round++) {
		const int uevents = uevent_open();
		const pid_t child = fork();
		int status;

		if (!child)
			_exit(-attach_and_detach(usb));
		ASSERT_TRUE(uevent_wait(uevents, NULL, "SUBSYSTEM=lcdboard"));
		close(uevents);
		sleep_ms(7 * round);

		ASSERT_EQ(0, file_write(FTDI_DRIVER "/unbind", "%s", interface));
		ASSERT_TRUE(WAIT_FOR(waitpid(child, &status, WNOHANG) == child));
		EXPECT_TRUE(WIFEXITED(status));
		EXPECT_EQ(self->boards, count_boards());
		/* An open tty pins its driver. */
		ASSERT_TRUE(WAIT_FOR(!strcmp(file_get("/sys/module/ftdi_sio/refcnt"), "0")));
		ASSERT_EQ(0, file_write(FTDI_DRIVER "/bind", "%s", interface));
	}
	EXPECT_EQ(0, klog_count(self->log, "port count"));
	EXPECT_EQ(0, module_unload());
}

TEST_HARNESS_MAIN

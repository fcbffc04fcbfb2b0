// SPDX-License-Identifier: GPL-2.0
/*
 * A port's latency is lowered while it is attached, and is put back afterwards. QEMU's FTDI adapter
 * only stores its timer, so these tests look at the settings, and not at any time.
 */
#include <linux/serial.h>
#include <sys/ioctl.h>

#include "harness.h"
#include "rig.h"
#include "tty.h"

#define BOARD		"lcdboard7"
#define WORDS		"model=galaxy-4 baud=9600 number=7"
#define PARAMETER	"/sys/module/lcdboard/parameters/low_latency"
#define FTDI_DRIVER	"/sys/bus/usb/drivers/ftdi_sio"
/* Neither is a default, so each shows that the port's own value comes back. */
#define OWN_TRIGGER	"4"
#define OWN_TIMER	"9"

FIXTURE(latency) {
	char trigger[VALUE_SIZE], timer[VALUE_SIZE], usb[NAME_SIZE];
};

#define RIG struct __test_metadata *_metadata, FIXTURE_DATA(latency) * self

static void plug(RIG)
{
	ASSERT_EQ(0, usb_plug(self->usb));
	snprintf(self->timer, sizeof(self->timer), "/sys/class/tty/%s/device/latency_timer", self->usb);
	/* The adapter's driver adds its files only after the tty. */
	ASSERT_TRUE(WAIT_FOR(!access(self->timer, F_OK)));
	ASSERT_EQ(0, file_write(self->timer, OWN_TIMER));
}

FIXTURE_SETUP(latency)
{
	NEED_USB();
	ASSERT_EQ(0, module_reload(""));
	SIM("spare", "model galaxy-4");
	SIM("spare", "baud 9600");
	snprintf(self->trigger, sizeof(self->trigger), "/sys/class/tty/%s/rx_trig_bytes", spare_tty());
	ASSERT_EQ(0, file_write(self->trigger, OWN_TRIGGER));
	plug(_metadata, self);
}

FIXTURE_TEARDOWN(latency)
{
	if (!*self->trigger)
		return;
	EXPECT_EQ(0, module_reload(""));
	EXPECT_EQ(0, file_write(self->trigger, "8"));
	EXPECT_EQ(0, usb_unplug());
}

static void attach_both(RIG)
{
	ASSERT_EQ(0, port_attach(spare_tty(), WORDS));
	ASSERT_EQ(0, port_attach(self->usb, "model=galaxy-4 baud=9600 number=8"));
}

#define EXPECT_SETTINGS(trigger_, timer_)					\
	do {									\
		EXPECT_STREQ(trigger_, file_get(self->trigger));		\
		EXPECT_STREQ(timer_, file_get(self->timer));			\
	} while (0)

TEST_F(latency, is_lowered_until_a_detach)
{
	attach_both(_metadata, self);
	EXPECT_SETTINGS("1", "1");
	EXPECT_TRUE(drives(BOARD, "spare"));

	ASSERT_EQ(0, port_detach(spare_tty()) ?: port_detach(self->usb));
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
}

TEST_F(latency, is_lowered_for_the_parameter_until_rmmod)
{
	char parameters[128];

	snprintf(parameters, sizeof(parameters), "port=%s,%s model=galaxy-4", spare_tty(), self->usb);
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_SETTINGS("1", "1");
	ASSERT_EQ(0, module_unload());
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
}

TEST_F(latency, is_lowered_for_a_stored_board)
{
	setenv("LCDBOARD_CONFIG_DIR", "/tmp/latency", 1);
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl attach %s -m galaxy-4 --persist && "
				    "lcdboardctl attach %s -m galaxy-4 --persist && "
				    "lcdboardctl detach --all", spare_tty(), self->usb));
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl attach --saved"));
	EXPECT_SETTINGS("1", "1");
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl detach --all --forget"));
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
}

/* The tool waits for a board that is off. Only the driver knows the old value, so nothing is lost. */
TEST_F(latency, is_put_back_after_a_killed_tool)
{
	SIM("spare", "power off");
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl setup %s -m galaxy-4 --number 7 & "
				    "until [ -e " BOARD_CLASS "/" BOARD " ]; do sleep 0.01; done; "
				    "kill -9 $!; wait; rm -rf /etc/lcdboard", spare_tty()));
	EXPECT_STREQ("1", file_get(self->trigger));
	ASSERT_EQ(0, port_detach(spare_tty()));
	EXPECT_STREQ(OWN_TRIGGER, file_get(self->trigger));
}

TEST_F(latency, is_put_back_after_a_refusal)
{
	EXPECT_EQ(-EEXIST, port_attach(spare_tty(), "model=galaxy-4 number=0"));
	EXPECT_EQ(-EEXIST, port_attach(self->usb, "model=galaxy-4 number=0"));
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
}

/* An adapter that only loses its driver keeps its timer, which the next driver reads from it. */
TEST_F(latency, is_put_back_at_a_hangup)
{
	char interface[NAME_SIZE];

	attach_both(_metadata, self);
	ASSERT_EQ(0, shell(interface, sizeof(interface), "cd " FTDI_DRIVER " && echo *:*"));
	ASSERT_EQ(0, file_write(FTDI_DRIVER "/unbind", "%s", interface));
	ASSERT_TRUE(WAIT_FOR(!strcmp(file_get("/sys/module/ftdi_sio/refcnt"), "0")));
	ASSERT_EQ(0, file_write(FTDI_DRIVER "/bind", "%s", interface));
	ASSERT_TRUE(WAIT_FOR(!access(self->timer, F_OK)));
	EXPECT_STREQ(OWN_TIMER, file_get(self->timer));
}

TEST_F(latency, is_lowered_anew_after_an_unplug)
{
	const int log = klog_open();

	attach_both(_metadata, self);
	ASSERT_EQ(0, usb_unplug());
	ASSERT_TRUE(WAIT_FOR(!strcmp(file_get("/sys/module/ftdi_sio/refcnt"), "0")));
	EXPECT_EQ(0, klog_count(log, "latency timer"));
	plug(_metadata, self);
	EXPECT_STREQ(OWN_TIMER, file_get(self->timer));
	ASSERT_EQ(0, port_attach(self->usb, "model=galaxy-4"));
	EXPECT_STREQ("1", file_get(self->timer));
}

TEST_F(latency, a_flag_that_was_set_stays)
{
	const int fd = open_tty(self->usb);
	struct serial_struct serial;

	ASSERT_EQ(0, ioctl(fd, TIOCGSERIAL, &serial));
	serial.flags |= ASYNC_LOW_LATENCY;
	ASSERT_EQ(0, ioctl(fd, TIOCSSERIAL, &serial));
	close(fd);

	ASSERT_TRUE(WAIT_FOR(!port_attach(self->usb, WORDS)));
	ASSERT_EQ(0, port_detach(self->usb));
	EXPECT_STREQ("1", file_get(self->timer));
}

TEST_F(latency, a_fast_line_keeps_its_trigger)
{
	ASSERT_EQ(0, port_attach(spare_tty(), "model=galaxy-4 baud=57600"));
	ASSERT_EQ(0, port_attach(self->usb, "model=galaxy-4 baud=57600"));
	EXPECT_SETTINGS(OWN_TRIGGER, "1");
}

TEST_F(latency, can_be_left_alone)
{
	ASSERT_EQ(0, module_reload("low_latency=0"));
	attach_both(_metadata, self);
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
	ASSERT_EQ(0, port_detach(spare_tty()) ?: port_detach(self->usb));

	/* What was changed is put back, whatever the parameter says by then. */
	ASSERT_EQ(0, file_write(PARAMETER, "1"));
	attach_both(_metadata, self);
	EXPECT_SETTINGS("1", "1");
	ASSERT_EQ(0, file_write(PARAMETER, "0"));
	ASSERT_EQ(0, port_detach(spare_tty()) ?: port_detach(self->usb));
	EXPECT_SETTINGS(OWN_TRIGGER, OWN_TIMER);
}

TEST_HARNESS_MAIN

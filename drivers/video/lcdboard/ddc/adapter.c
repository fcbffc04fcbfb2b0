// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter on which a board looks like a monitor. A request is carried out
 * in the transfer that writes it, so a read never waits, and a write that the
 * board did not take fails.
 *
 * An open /dev/i2c-N keeps an adapter from being deleted, and must not keep a
 * board from being removed. So the adapter has its own memory, and may outlive
 * its board.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/rwsem.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "backlight/backlight.h"
#include "ddc.h"
#include "mailbox.h"
#include "picture/picture.h"

#define NUM_CODES	256
/* ddcutil reads a value back well within this time. */
#define READ_BACK_MS	5000

/**
 * struct lcdboard_ddc - a board's adapter
 * @adapter: the adapter
 * @monitor: how frames reach the board
 * @board_lock: held for reading across a transfer
 * @board: NULL once it is removed
 * @mirror_lock: makes the read and the write of the mirrors' shared control one step
 * @unread: who has made the latest Set that would not read back, and its code; until that process
 *          has read it. That is an action, or a level below backlight_min.
 * @low_level: that level
 * @low_level_until: in jiffies; a later read is not the check of that Set
 * @listener: hears of changed values
 * @changes: the codes whose values have changed, until a host has been told
 * @mail: what writes have left for reads
 * @delete_work: deletes the adapter, and frees all this
 */
struct lcdboard_ddc {
	struct i2c_adapter adapter;
	struct lcdboard_monitor monitor;
	struct rw_semaphore board_lock;
	struct lcdboard *board;
	struct mutex mirror_lock;
	atomic_t unread;
	s32 low_level;
	unsigned long low_level_until;
	struct notifier_block listener;
	DECLARE_BITMAP(changes, NUM_CODES);
	struct lcdboard_mailboxes mail;
	struct work_struct delete_work;
};

static bool enabled = true;
module_param_named(ddc, enabled, bool, 0444);
MODULE_PARM_DESC(ddc, "Give each board an I2C adapter that answers DDC/CI (default: on)");

/* Not frozen, since a USB adapter can go away during resume. */
static struct workqueue_struct *delete_wq;

static struct lcdboard_ddc *to_ddc(struct lcdboard_monitor *monitor)
{
	return container_of(monitor, struct lcdboard_ddc, monitor);
}

/* Clients retry ten times, so fail at once for an offline board, and ping it meanwhile. */
static int check_online(struct lcdboard *board)
{
	if (lcdboard_status(board) != LCDBOARD_OFFLINE)
		return 0;

	lcdboard_poll_ping(board);

	return -ENXIO;
}

/* A process ID has at most 22 bits. */
static int set_token(const struct lcdboard_control *control)
{
	return task_tgid_nr(current) << 8 | control->vcp;
}

/*
 * ddcutil reads back whatever it sets, and calls any other value a failure. After a few of those,
 * Plasma drops the display. Return: whether this is the read after such a Set.
 */
static bool take_unread(struct lcdboard_ddc *ddc, const struct lcdboard_control *control)
{
	const int token = set_token(control);

	return atomic_cmpxchg(&ddc->unread, token, 0) == token;
}

static bool is_in_standby(struct lcdboard *board)
{
	struct lcdboard_value power = { };

	return lcdboard_status(board) == LCDBOARD_ONLINE &&
	       !lcdboard_get(board, board->roles[LCDBOARD_ROLE_POWER], &power) && !power.number;
}

/*
 * ddcutil gives up on a monitor that does not tell its luminance, and would never
 * send the Set that wakes it. So where the board cannot say, the backlight device does.
 */
static int get_level(struct lcdboard_ddc *ddc, s32 *number)
{
	struct lcdboard *board = ddc->board;
	struct lcdboard_value value = { };
	int ret;

	if (take_unread(ddc, board->roles[LCDBOARD_ROLE_LEVEL]) &&
	    time_before(jiffies, READ_ONCE(ddc->low_level_until))) {
		*number = READ_ONCE(ddc->low_level);
		return 0;
	}

	ret = check_online(board);
	if (!ret)
		ret = lcdboard_standby_assumed(board) ?
		      -ENODATA : lcdboard_get(board, board->roles[LCDBOARD_ROLE_LEVEL], &value);
	*number = ret ? lcdboard_backlight_brightness(board) : value.number;

	return ret == -ERESTARTSYS || ret == -ENODEV ? ret : 0;
}

static int lcdboard_ddc_get(struct lcdboard_monitor *monitor,
			    const struct lcdboard_control *control, s32 *number,
			    char text[LCDBOARD_TEXT_MAX + 1])
{
	struct lcdboard_ddc *ddc = to_ddc(monitor);
	struct lcdboard *board = ddc->board;
	struct lcdboard_value value = { };
	int ret;

	if (control->role == LCDBOARD_ROLE_LEVEL)
		return get_level(ddc, number);

	ret = check_online(board);
	if (ret)
		return ret;

	if (control->flags & LCDBOARD_ACTION)
		value.number = take_unread(ddc, control);
	else
		ret = lcdboard_get(board, control, &value);

	/*
	 * A board in standby may answer nothing but its power command. If that were
	 * an error, ddcutil would give up on it before sending the Set that wakes it.
	 */
	if (ret == -EOPNOTSUPP || ret == -EREMOTEIO ||
	    (ret == -ETIMEDOUT && is_in_standby(board)))
		return -ENODATA;

	*number = value.number;
	strscpy(text, value.text, sizeof(value.text));

	return ret;
}

static s32 lcdboard_ddc_max(struct lcdboard_monitor *monitor, const struct lcdboard_control *control)
{
	return lcdboard_max_of(to_ddc(monitor)->board, control);
}

static void note_change(struct lcdboard_ddc *ddc, const struct lcdboard_control *control,
			bool changed)
{
	const struct lcdboard_vcp_feature feature = { control->vcp, control };

	if (!control->vcp || !lcdboard_vcp_is_writable(&feature) || (control->flags & LCDBOARD_ACTION))
		return;

	assign_bit(control->vcp, ddc->changes, changed);
	if (control->vcp == VCP_H_MIRROR)
		assign_bit(VCP_V_MIRROR, ddc->changes, changed);
}

static int lcdboard_ddc_event(struct notifier_block *listener, unsigned long event, void *data)
{
	if (event == LCDBOARD_EVENT_VALUE)
		note_change(container_of(listener, struct lcdboard_ddc, listener), data, true);

	return NOTIFY_OK;
}

static u8 lcdboard_ddc_changed(struct lcdboard_monitor *monitor, bool take)
{
	struct lcdboard_ddc *ddc = to_ddc(monitor);
	unsigned int code;

	for_each_set_bit(code, ddc->changes, NUM_CODES)
		if (!take || test_and_clear_bit(code, ddc->changes))
			return code;

	return 0;
}

/* Plasma drops a display for good if a Set fails, so the level waits for a board that is away. */
static int set_level(struct lcdboard_ddc *ddc, const struct lcdboard_control *control, s32 level)
{
	const int ret = lcdboard_backlight_offer_level(ddc->board, level);

	/* A client that does not read back has left its earlier Set unread. */
	take_unread(ddc, control);
	if (!ret && level < lcdboard_backlight_min(ddc->board)) {
		WRITE_ONCE(ddc->low_level, level);
		WRITE_ONCE(ddc->low_level_until, jiffies + msecs_to_jiffies(READ_BACK_MS));
		atomic_set_release(&ddc->unread, set_token(control));
	}

	return ret;
}

static int set_other(struct lcdboard_ddc *ddc, const struct lcdboard_control *control, s32 number)
{
	struct lcdboard *board = ddc->board;
	const bool is_on = control->role == LCDBOARD_ROLE_POWER && number;
	int ret = is_on ? 0 : check_online(board);

	if (ret)
		return ret;

	ret = lcdboard_set(board, control, &(struct lcdboard_value){ .number = number });
	if (!ret && (control->flags & LCDBOARD_ACTION))
		atomic_set(&ddc->unread, set_token(control));

	return ret;
}

static int lcdboard_ddc_set(struct lcdboard_monitor *monitor,
			    const struct lcdboard_control *control, s32 number)
{
	struct lcdboard_ddc *ddc = to_ddc(monitor);
	const int ret = control->role == LCDBOARD_ROLE_LEVEL ? set_level(ddc, control, number) :
							       set_other(ddc, control, number);

	/* The host knows of the change that it has made. */
	if (!ret)
		note_change(ddc, control, false);

	/* A monitor ignores a value that it cannot take, and a code that it does not have. */
	return ret == -EINVAL || ret == -EOPNOTSUPP ? 0 : ret;
}

static const struct lcdboard_monitor_ops lcdboard_ddc_ops = {
	.get = lcdboard_ddc_get,
	.set = lcdboard_ddc_set,
	.changed = lcdboard_ddc_changed,
	.max = lcdboard_ddc_max,
};

static int write_request(struct lcdboard_ddc *ddc, const struct i2c_msg *msg)
{
	const struct lcdboard_ddc_request request = lcdboard_ddc_parse(msg->buf, msg->len);
	const bool mirror = request.op == LCDBOARD_DDC_SET && lcdboard_vcp_is_mirror(request.code);
	struct lcdboard_mailbox box = { .address = LCDBOARD_DDC_ADDRESS };
	int ret;

	lcdboard_mail_withdraw(&ddc->mail, box.address);

	if (mirror && mutex_lock_interruptible(&ddc->mirror_lock))
		return -ERESTARTSYS;
	ret = lcdboard_ddc_answer(&ddc->monitor, &request, &box.reply);
	if (mirror)
		mutex_unlock(&ddc->mirror_lock);

	if (box.reply.len)
		lcdboard_mail_post(&ddc->mail, &box);

	return ret;
}

static void read_reply(struct lcdboard_ddc *ddc, const struct i2c_msg *msg)
{
	struct lcdboard_mailbox box = { .address = LCDBOARD_DDC_ADDRESS };

	/* A host that has read only the length gets the reply again, from its start. */
	if (!lcdboard_mail_take(&ddc->mail, &box))
		lcdboard_ddc_reply_null(&box.reply);
	else if (msg->len < box.reply.len)
		lcdboard_mail_post(&ddc->mail, &box);

	memcpy_and_pad(msg->buf, msg->len, box.reply.bytes, box.reply.len, 0);
}

/* As on a write-protected EEPROM, any bytes after the offset change nothing. */
static void write_edid_offset(struct lcdboard_ddc *ddc, const struct i2c_msg *msg)
{
	const struct lcdboard_mailbox box = {
		.address = LCDBOARD_EDID_ADDRESS,
		.offset = msg->buf[0],
	};

	lcdboard_mail_withdraw(&ddc->mail, box.address);
	lcdboard_mail_post(&ddc->mail, &box);
}

static void read_edid(struct lcdboard_ddc *ddc, const struct i2c_msg *msg)
{
	struct lcdboard_mailbox box = { .address = LCDBOARD_EDID_ADDRESS, .offset = 0 };
	const struct lcdboard_sink wired = lcdboard_picture_get(ddc->board).sink;
	u8 edid[LCDBOARD_EDID_MAX_SIZE];

	lcdboard_edid_build(&wired, ddc->board->number, edid);
	lcdboard_mail_take(&ddc->mail, &box);
	for (unsigned int i = 0; i < msg->len; i++)
		msg->buf[i] = edid[box.offset++];
	lcdboard_mail_post(&ddc->mail, &box);
}

static int transfer_one(struct lcdboard_ddc *ddc, const struct i2c_msg *msg)
{
	const bool for_edid = msg->addr == LCDBOARD_EDID_ADDRESS;

	if ((msg->flags & I2C_M_TEN) || (!for_edid && msg->addr != LCDBOARD_DDC_ADDRESS))
		return -ENXIO;
	if (msg->flags & I2C_M_RECV_LEN)
		return -EOPNOTSUPP;
	if (!msg->len)
		return 0;

	if (!(msg->flags & I2C_M_RD)) {
		if (!for_edid)
			return write_request(ddc, msg);
		write_edid_offset(ddc, msg);
	} else if (for_edid) {
		read_edid(ddc, msg);
	} else {
		read_reply(ddc, msg);
	}

	return 0;
}

static int lcdboard_ddc_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdboard_ddc *ddc = container_of(adapter, struct lcdboard_ddc, adapter);
	int ret;

	down_read(&ddc->board_lock);
	ret = ddc->board ? 0 : -ENODEV;
	for (int i = 0; i < count && !ret; i++) {
		ret = transfer_one(ddc, &msgs[i]);

		/* A restart would repeat the earlier messages, and one may be an action. */
		if (ret == -ERESTARTSYS && i)
			ret = -EINTR;
	}
	up_read(&ddc->board_lock);

	return ret ?: count;
}

static u32 lcdboard_ddc_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm lcdboard_ddc_algorithm = {
	.master_xfer = lcdboard_ddc_transfer,
	.functionality = lcdboard_ddc_functionality,
};

/*
 * Clients share no bus state, so there is nothing to lock. The core's lock would
 * make a cached read wait, unkillably, for another client's turn on the wire.
 */
static void lcdboard_ddc_no_lock(struct i2c_adapter *adapter, unsigned int flags)
{
}

/* The core tries the lock only where it cannot sleep, and every transfer may. */
static int lcdboard_ddc_trylock(struct i2c_adapter *adapter, unsigned int flags)
{
	return 0;
}

static const struct i2c_lock_operations lcdboard_ddc_lock_ops = {
	.lock_bus = lcdboard_ddc_no_lock,
	.trylock_bus = lcdboard_ddc_trylock,
	.unlock_bus = lcdboard_ddc_no_lock,
};

/* ddcutil 2 and its udev rule pass over an adapter that is not of a display's PCI class. */
static ssize_t class_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "0x030000\n");
}
static DEVICE_ATTR_RO(class);

static struct attribute *lcdboard_ddc_attrs[] = {
	&dev_attr_class.attr,
	NULL
};
ATTRIBUTE_GROUPS(lcdboard_ddc);

static void lcdboard_ddc_delete(struct work_struct *work)
{
	struct lcdboard_ddc *ddc = container_of(work, struct lcdboard_ddc, delete_work);

	i2c_del_adapter(&ddc->adapter);
	lcdboard_mail_clear(&ddc->mail);
	kfree(ddc);
}

/**
 * lcdboard_ddc_add() - give a board its adapter, unless the module parameter says no
 * @board: a board whose backlight is registered
 *
 * Return: 0 or an errno.
 */
int lcdboard_ddc_add(struct lcdboard *board)
{
	struct lcdboard_ddc *ddc;
	int ret;

	if (!enabled)
		return 0;

	ddc = kzalloc(sizeof(*ddc), GFP_KERNEL);
	if (!ddc)
		return -ENOMEM;

	ddc->board = board;
	ddc->monitor.model = board->model;
	ddc->monitor.ops = &lcdboard_ddc_ops;
	ddc->listener.notifier_call = lcdboard_ddc_event;
	init_rwsem(&ddc->board_lock);
	mutex_init(&ddc->mirror_lock);
	spin_lock_init(&ddc->mail.lock);
	INIT_WORK(&ddc->delete_work, lcdboard_ddc_delete);

	ddc->adapter.owner = THIS_MODULE;
	ddc->adapter.algo = &lcdboard_ddc_algorithm;
	ddc->adapter.lock_ops = &lcdboard_ddc_lock_ops;
	ddc->adapter.dev.parent = &board->dev;
	ddc->adapter.dev.groups = lcdboard_ddc_groups;
	snprintf(ddc->adapter.name, sizeof(ddc->adapter.name), "lcdboard%u DDC/CI", board->number);

	ret = i2c_add_adapter(&ddc->adapter);
	if (ret) {
		kfree(ddc);
		return ret;
	}
	board->ddc = ddc;
	blocking_notifier_chain_register(&board->notifier, &ddc->listener);

	return 0;
}

/**
 * lcdboard_ddc_remove() - take a board's adapter out of sight, whoever holds it open
 * @board: a board whose port is closed, so that any transfer ends at once
 */
void lcdboard_ddc_remove(struct lcdboard *board)
{
	struct lcdboard_ddc *ddc = board->ddc;
	struct device *dev;

	if (!ddc)
		return;
	board->ddc = NULL;
	blocking_notifier_chain_unregister(&board->notifier, &ddc->listener);

	down_write(&ddc->board_lock);
	ddc->board = NULL;
	up_write(&ddc->board_lock);

	/*
	 * i2c_del_adapter() deletes the device, then waits for its last user. The
	 * parent may go after the first step, whose end nothing signals. Our own
	 * reference keeps the work from freeing the device while we watch it.
	 */
	dev = get_device(&ddc->adapter.dev);
	queue_work(delete_wq, &ddc->delete_work);
	while (device_is_registered(dev))
		usleep_range(500, 1000);
	put_device(dev);
}

int lcdboard_ddc_init(void)
{
	/* Each adapter that is held open occupies a worker. */
	delete_wq = alloc_workqueue("lcdboard-ddc", WQ_UNBOUND, WQ_MAX_ACTIVE);

	return delete_wq ? 0 : -ENOMEM;
}

/* An open adapter pins the module, so no work can be waiting for a user now. */
void lcdboard_ddc_exit(void)
{
	destroy_workqueue(delete_wq);
}

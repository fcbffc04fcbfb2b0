// SPDX-License-Identifier: GPL-2.0
/*
 * The board as the last bridge of a DRM pipeline.
 *
 * A display driver keeps its pointer to a bridge for as long as its device is
 * open, and is not told when the bridge's driver is unbound. So a bridge belongs
 * to its firmware node, not to the board: it lasts until the module goes, keeps
 * the picture while it has no board, and serves the next board of that node.
 * For the same reason the module is pinned while a display driver holds it.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "private.h"

/**
 * struct lcdboard_bridge - the bridge of one firmware node
 * @base: DRM's part, which must come first
 * @node: in the list of all
 * @fwnode: the firmware node
 * @hotplug: tells DRM of a change
 * @socket: the connector's type as the firmware states it, or 0
 * @transmitter: while attached, the nearest earlier bridge that can read an EDID, or NULL
 * @relaying: the transmitter is being asked for its EDID
 * @board: the board, or NULL while it is unbound
 * @sink: the latest wired input and panel
 * @number: the latest board's number
 * @present: there is a board, and it is not known to be offline
 * @offline_disconnects: the latest board had that quirk
 * @connected: what DRM is told
 * @dark: the pipeline has been switched off
 * @drm: the display driver's device while it is attached, or NULL
 * @encoder_mask: the encoder that it is attached to
 * @registered: it has a connector of its own, which userspace can see
 *
 * bridge_lock guards the list, and the members from @board on.
 */
struct lcdboard_bridge {
	struct drm_bridge base;
	struct list_head node;
	struct fwnode_handle *fwnode;
	struct work_struct hotplug;
	int socket;
	struct drm_bridge *transmitter;
	atomic_t relaying;

	struct lcdboard *board;
	struct lcdboard_sink sink;
	unsigned int number;
	bool present;
	bool offline_disconnects;
	bool connected;
	bool dark;
	struct drm_device *drm;
	u32 encoder_mask;
	bool registered;
};

/* For display drivers that leave the connector to the bridge. DRM frees it after the detach. */
struct lcdboard_connector {
	struct drm_connector base;
	struct lcdboard_bridge *bridge;
};

static DEFINE_MUTEX(bridge_lock);
static LIST_HEAD(bridges);

static struct lcdboard_bridge *to_bridge(struct drm_bridge *base)
{
	return container_of(base, struct lcdboard_bridge, base);
}

static struct lcdboard_bridge *bridge_of(struct drm_connector *connector)
{
	return container_of(connector, struct lcdboard_connector, base)->bridge;
}

static struct lcdboard_sink sink_of(struct lcdboard_bridge *bridge)
{
	guard(mutex)(&bridge_lock);

	return bridge->sink;
}

static enum drm_connector_status status_of(struct lcdboard_bridge *bridge)
{
	return READ_ONCE(bridge->connected) ? connector_status_connected :
					      connector_status_disconnected;
}

static int read_edid_block(void *edid, u8 *buf, unsigned int block, size_t len)
{
	if (block * LCDBOARD_EDID_BLOCK_SIZE + len > LCDBOARD_EDID_MAX_SIZE)
		return -EINVAL;

	memcpy(buf, (u8 *)edid + block * LCDBOARD_EDID_BLOCK_SIZE, len);
	return 0;
}

/*
 * DRM asks only the last bridge for the status and the EDID. But many an HDMI transmitter
 * turns its audio on only when it is asked itself. It may pass the question back to us.
 */
static void relay_to_transmitter(struct lcdboard_bridge *bridge, struct drm_connector *connector)
{
	struct drm_bridge *transmitter = bridge->transmitter;

	if (!transmitter || atomic_xchg(&bridge->relaying, 1))
		return;

	if (lcdboard_drm_detect(transmitter, connector) != connector_status_disconnected)
		lcdboard_drm_free_edid(transmitter->funcs->LCDBOARD_BRIDGE_EDID(transmitter, connector));
	atomic_set(&bridge->relaying, 0);
}

/* Going through DRM's reader lets an override from debugfs or a firmware file win. */
static LCDBOARD_DRM_EDID lcdboard_bridge_edid(struct drm_bridge *base,
					      struct drm_connector *connector)
{
	const struct lcdboard_sink sink = sink_of(to_bridge(base));
	u8 edid[LCDBOARD_EDID_MAX_SIZE];

	relay_to_transmitter(to_bridge(base), connector);
	lcdboard_edid_build(&sink, READ_ONCE(to_bridge(base)->number), edid);

	return lcdboard_drm_read_edid(connector, read_edid_block, edid);
}

static int lcdboard_connector_get_modes(struct drm_connector *connector)
{
	return lcdboard_drm_use_edid(connector,
				     lcdboard_bridge_edid(&bridge_of(connector)->base, connector));
}

static enum drm_connector_status lcdboard_connector_detect(struct drm_connector *connector,
							   bool force)
{
	return status_of(bridge_of(connector));
}

static void set_registered(struct lcdboard_bridge *bridge, bool registered)
{
	guard(mutex)(&bridge_lock);
	bridge->registered = registered;
}

static int lcdboard_connector_late_register(struct drm_connector *connector)
{
	set_registered(bridge_of(connector), true);

	return 0;
}

static void lcdboard_connector_early_unregister(struct drm_connector *connector)
{
	set_registered(bridge_of(connector), false);
	cancel_work_sync(&bridge_of(connector)->hotplug);
}

static void lcdboard_connector_destroy(struct drm_connector *connector)
{
	drm_connector_cleanup(connector);
	kfree(container_of(connector, struct lcdboard_connector, base));
	module_put(THIS_MODULE);
}

static const struct drm_connector_helper_funcs lcdboard_connector_helper_funcs = {
	.get_modes = lcdboard_connector_get_modes,
};

static const struct drm_connector_funcs lcdboard_connector_funcs = {
	.detect = lcdboard_connector_detect,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.late_register = lcdboard_connector_late_register,
	.early_unregister = lcdboard_connector_early_unregister,
	.destroy = lcdboard_connector_destroy,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int make_connector(struct lcdboard_bridge *bridge)
{
	struct lcdboard_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	int ret;

	if (!connector)
		return -ENOMEM;

	connector->bridge = bridge;
	ret = drm_connector_init(bridge->base.dev, &connector->base, &lcdboard_connector_funcs,
				 bridge->base.type);
	if (ret) {
		kfree(connector);
		return ret;
	}

	/* From here on DRM owns the connector, and will destroy it. */
	__module_get(THIS_MODULE);
	drm_connector_helper_add(&connector->base, &lcdboard_connector_helper_funcs);
	connector->base.polled = DRM_CONNECTOR_POLL_HPD;
	connector->base.interlace_allowed = true;

	return drm_connector_attach_encoder(&connector->base, bridge->base.encoder);
}

/* Return: the nearest bridge before ours that has any of @ops, or NULL. */
static struct drm_bridge *find_earlier(struct drm_bridge *base, unsigned int ops)
{
	struct drm_bridge *earlier = base;

	list_for_each_entry_continue_reverse(earlier, &base->encoder->bridge_chain, chain_node)
		if (earlier->ops & ops)
			return earlier;

	return NULL;
}

static int connector_type(struct lcdboard_bridge *bridge)
{
	return bridge->socket ?: lcdboard_socket_for_input(sink_of(bridge).source);
}

/* The caller holds bridge_lock. */
static void set_attached(struct lcdboard_bridge *bridge, struct drm_device *drm)
{
	WRITE_ONCE(bridge->drm, drm);
	if (bridge->board)
		sysfs_notify(&bridge->board->dev.kobj, NULL, "bridge");
}

static int lcdboard_bridge_attach(LCDBOARD_BRIDGE_ATTACH_ARGS(base, flags))
{
	struct lcdboard_bridge *bridge = to_bridge(base);
	int ret;

	if (!try_module_get(THIS_MODULE))
		return -EPROBE_DEFER;

	/* With such a transmitter in the chain, DRM refuses to make any other kind of connector. */
	base->type = find_earlier(base, LCDBOARD_BRIDGE_OP_HDMI) ? DRM_MODE_CONNECTOR_HDMIA :
								   connector_type(bridge);
	if (bridge->socket && bridge->socket != base->type)
		pr_warn("lcdboard: %pfw: the connector must be HDMI-A after this transmitter\n",
			bridge->fwnode);
	WRITE_ONCE(bridge->transmitter, find_earlier(base, DRM_BRIDGE_OP_EDID));

	ret = flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR ? 0 : make_connector(bridge);
	if (ret) {
		module_put(THIS_MODULE);
		return ret;
	}

	guard(mutex)(&bridge_lock);
	set_attached(bridge, base->dev);
	bridge->encoder_mask = drm_encoder_mask(base->encoder);

	return 0;
}

static void set_dark(struct lcdboard_bridge *bridge, bool dark)
{
	guard(mutex)(&bridge_lock);
	if (bridge->board)
		lcdboard_backlight_set_pipeline(bridge->board, !dark);
	bridge->dark = dark;
}

static void lcdboard_bridge_detach(struct drm_bridge *base)
{
	struct lcdboard_bridge *bridge = to_bridge(base);

	/* With no pipeline left, nothing else could ever light the backlight again. */
	if (READ_ONCE(bridge->dark))
		set_dark(bridge, false);

	scoped_guard(mutex, &bridge_lock) {
		set_attached(bridge, NULL);
		bridge->transmitter = NULL;
	}

	module_put(THIS_MODULE);
}

static void lcdboard_bridge_enable(LCDBOARD_BRIDGE_ENABLE_ARGS(base))
{
	set_dark(to_bridge(base), false);
}

static void lcdboard_bridge_disable(LCDBOARD_BRIDGE_ENABLE_ARGS(base))
{
	set_dark(to_bridge(base), true);
}

static enum drm_connector_status lcdboard_bridge_detect(LCDBOARD_BRIDGE_DETECT_ARGS(base))
{
	return status_of(to_bridge(base));
}

static enum drm_mode_status lcdboard_bridge_mode_valid(struct drm_bridge *base,
						       const struct drm_display_info *info,
						       const struct drm_display_mode *mode)
{
	const struct lcdboard_sink sink = sink_of(to_bridge(base));
	const struct lcdboard_timing timing = {
		.clock_khz = mode->clock,
		.width = mode->hdisplay,
		.htotal = mode->htotal,
		.height = mode->vdisplay,
		.vtotal = mode->vtotal,
		.flags = mode->flags & DRM_MODE_FLAG_INTERLACE ? LCDBOARD_INTERLACED : 0,
	};
	char why[LCDBOARD_REASON_SIZE];

	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		return MODE_NO_DBLESCAN;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;
	if (!lcdboard_has_modes(sink.model) ||
	    lcdboard_judge(&sink, &timing, why, sizeof(why)) != LCDBOARD_VERDICT_UNSUPPORTED)
		return MODE_OK;

	pr_debug("lcdboard: %pfw: mode %s: %s\n", to_bridge(base)->fwnode, mode->name, why);
	return MODE_BAD;
}

static const struct drm_bridge_funcs lcdboard_bridge_funcs = {
	.attach = lcdboard_bridge_attach,
	.detach = lcdboard_bridge_detach,
	.mode_valid = lcdboard_bridge_mode_valid,
	.detect = lcdboard_bridge_detect,
	.LCDBOARD_BRIDGE_EDID = lcdboard_bridge_edid,
	.LCDBOARD_BRIDGE_OP(enable) = lcdboard_bridge_enable,
	.LCDBOARD_BRIDGE_OP(disable) = lcdboard_bridge_disable,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	LCDBOARD_BRIDGE_FIRST_STATE,
};

static void lcdboard_bridge_hotplug(struct work_struct *work)
{
	struct lcdboard_bridge *bridge = container_of(work, struct lcdboard_bridge, hotplug);
	struct drm_device *drm;

	scoped_guard(mutex, &bridge_lock)
		drm = bridge->registered ? bridge->drm : NULL;

	drm_bridge_hpd_notify(&bridge->base, status_of(bridge));

	/* The helper sends an event only for a new status, but the EDID may be what changed. */
	if (drm && !drm_helper_hpd_irq_event(drm))
		drm_kms_helper_hotplug_event(drm);
}

/*
 * The serial link says nothing sure about the video cable, so only the quirk lets it
 * disconnect. A board that has not answered yet counts as present, since some never do.
 */
static void refresh(struct lcdboard_bridge *bridge, bool new_edid)
{
	struct lcdboard *board = bridge->board;
	const bool present = board && lcdboard_status(board) != LCDBOARD_OFFLINE;
	bool connected;

	lockdep_assert_held(&bridge_lock);

	if (board) {
		bridge->sink = lcdboard_picture_get(board).sink;
		WRITE_ONCE(bridge->number, board->number);
		bridge->offline_disconnects = lcdboard_quirk(board, LCDBOARD_OFFLINE_DISCONNECTS);
	}

	/* A transmitter could not read the board's own EDID if the board had no power. */
	if (present && !bridge->present && READ_ONCE(bridge->transmitter))
		new_edid = true;
	bridge->present = present;
	connected = present || !bridge->offline_disconnects;

	if (new_edid || connected != bridge->connected) {
		WRITE_ONCE(bridge->connected, connected);
		queue_work(lcdboard_wq, &bridge->hotplug);
	}
}

/* The board's status or quirks may have changed, or with @new_edid its panel or wired input has. */
void lcdboard_bridge_update(struct lcdboard_bridge *bridge, bool new_edid)
{
	guard(mutex)(&bridge_lock);
	refresh(bridge, new_edid);
}

bool lcdboard_bridge_is_attached(const struct lcdboard_bridge *bridge)
{
	return READ_ONCE(bridge->drm);
}

bool lcdboard_bridge_ends_in(const struct lcdboard_bridge *bridge,
			     const struct drm_connector *connector)
{
	guard(mutex)(&bridge_lock);

	return bridge->drm == connector->dev && (connector->possible_encoders & bridge->encoder_mask);
}

static struct lcdboard_bridge *find_bridge(const struct fwnode_handle *fwnode)
{
	struct lcdboard_bridge *bridge;

	list_for_each_entry(bridge, &bridges, node)
		if (bridge->fwnode == fwnode)
			return bridge;

	return NULL;
}

/* Only a probe of the node calls this, so no second one can be made meanwhile. */
static struct lcdboard_bridge *make_bridge(struct lcdboard *board, struct fwnode_handle *fwnode)
{
	struct lcdboard_bridge *bridge;
	struct drm_bridge *base;

	base = lcdboard_drm_alloc_bridge(board->dev.parent, sizeof(*bridge), &lcdboard_bridge_funcs);
	if (!base)
		return NULL;

	bridge = to_bridge(base);
	bridge->fwnode = fwnode_handle_get(fwnode);
	bridge->sink = lcdboard_picture_get(board).sink;
	bridge->socket = lcdboard_socket_stated(board, fwnode);
	bridge->present = true;
	bridge->connected = true;
	INIT_WORK(&bridge->hotplug, lcdboard_bridge_hotplug);

	bridge->base.ops = DRM_BRIDGE_OP_DETECT | DRM_BRIDGE_OP_EDID | DRM_BRIDGE_OP_HPD;
	bridge->base.type = connector_type(bridge);
	bridge->base.interlace_allowed = true;
#ifdef CONFIG_OF
	bridge->base.of_node = to_of_node(fwnode);
#endif
	drm_bridge_add(&bridge->base);

	guard(mutex)(&bridge_lock);
	list_add(&bridge->node, &bridges);

	return bridge;
}

/* Some kernels log an error when they look for an endpoint in a node without children. */
static bool has_endpoint(const struct fwnode_handle *fwnode)
{
	struct fwnode_handle *child = fwnode_get_next_child_node(fwnode, NULL);
	struct fwnode_handle *endpoint = child ? fwnode_graph_get_next_endpoint(fwnode, NULL) : NULL;

	fwnode_handle_put(child);
	fwnode_handle_put(endpoint);

	return endpoint;
}

/**
 * lcdboard_bridge_add() - make a board a bridge, if a graph leads to it
 * @board: the board; of a chain of sets, only the first becomes one
 * @fwnode: its firmware node, or NULL
 *
 * Return: its bridge, NULL if it gets none, or an ERR_PTR().
 */
struct lcdboard_bridge *lcdboard_bridge_add(struct lcdboard *board, struct fwnode_handle *fwnode)
{
	struct lcdboard_bridge *bridge;

	if (!fwnode || !has_endpoint(fwnode))
		return NULL;

	scoped_guard(mutex, &bridge_lock)
		bridge = find_bridge(fwnode);

	if (!bridge)
		bridge = make_bridge(board, fwnode);
	if (!bridge)
		return ERR_PTR(-ENOMEM);

	guard(mutex)(&bridge_lock);
	if (bridge->board)
		return NULL;
	bridge->board = board;
	if (bridge->dark)
		lcdboard_backlight_set_pipeline(board, false);

	return bridge;
}

void lcdboard_bridge_remove(struct lcdboard_bridge *bridge)
{
	guard(mutex)(&bridge_lock);
	bridge->board = NULL;
	refresh(bridge, false);
}

/* No display driver is attached, or the module could not be going. */
void lcdboard_bridge_exit(void)
{
	struct lcdboard_bridge *bridge, *next;

	list_for_each_entry_safe(bridge, next, &bridges, node) {
		cancel_work_sync(&bridge->hotplug);
		drm_bridge_remove(&bridge->base);
		fwnode_handle_put(bridge->fwnode);
		lcdboard_drm_free_bridge(&bridge->base);
	}
}

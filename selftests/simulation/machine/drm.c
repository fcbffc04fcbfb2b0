// SPDX-License-Identifier: GPL-2.0
/* In place of the DRM front end: three files that do to a board what display drivers do. */

#include "backlight/backlight.h"
#include "drm/kms.h"
#include "kernel.h"

struct lcdboard_drm {
	struct device dev;
	struct lcdboard *board;
	struct backlight_device *backlight;
};

#define to_drm(device) container_of(device, struct lcdboard_drm, dev)

static ssize_t pipeline_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	lcdboard_backlight_set_pipeline(to_drm(dev)->board, *buf == '1');

	return count;
}
static DEVICE_ATTR_WO(pipeline);

static ssize_t panel_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	backlight_switch(to_drm(dev)->backlight, *buf == '1');

	return count;
}
static DEVICE_ATTR_WO(panel);

static ssize_t connector_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lcdboard *board = to_drm(dev)->board;

	lcdboard_backlight_move(board, *buf == '1' ? dev : &board->dev);

	return count;
}
static DEVICE_ATTR_WO(connector);

static struct attribute *drm_attrs[] = {
	&dev_attr_pipeline.attr, &dev_attr_panel.attr, &dev_attr_connector.attr, NULL
};

static const struct attribute_group drm_group = { .attrs = drm_attrs };
static const struct attribute_group *drm_groups[] = { &drm_group, NULL };

static void release_drm(struct device *dev)
{
	kfree(to_drm(dev));
}

static const struct class drm_class = {
	.name = "drm",
	.dev_groups = drm_groups,
	.dev_release = release_drm,
};

int lcdboard_drm_add(struct lcdboard *board, struct fwnode_handle *fwnode)
{
	struct lcdboard_drm *drm = kernel_allocate(sizeof(*drm));

	drm->board = board;
	drm->backlight = backlight_of(&board->dev);
	board->drm = drm;
	device_register_child(&drm->dev, &drm_class, NULL, dev_name(&board->dev), NULL);

	return 0;
}

void lcdboard_drm_remove(struct lcdboard *board)
{
	if (!board->drm)
		return;

	sysfs_remove_group(&board->drm->dev.kobj, NULL);
	lcdboard_backlight_move(board, &board->dev);
	device_unregister(&board->drm->dev);
}

void lcdboard_drm_exit(void)
{
}

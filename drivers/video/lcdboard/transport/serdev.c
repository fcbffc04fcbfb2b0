// SPDX-License-Identifier: GPL-2.0
/* The transport for a board that the device tree or ACPI describes. */

#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/serdev.h>
#include <linux/slab.h>

#include "compat/compat.h"
#include "transport.h"

#define SET_ID_LIST_SIZE	128

static int lcdboard_serdev_write(void *serdev, const u8 *buf, size_t len)
{
	return serdev_device_write_buf(serdev, buf, len);
}

static void lcdboard_serdev_flush(void *serdev)
{
	serdev_device_write_flush(serdev);
}

static LCDBOARD_SERDEV_COUNT lcdboard_serdev_receive(struct serdev_device *serdev, const u8 *buf,
						     size_t len)
{
	lcdboard_port_receive(serdev_device_get_drvdata(serdev), buf, NULL, len);

	return len;
}

static const struct serdev_device_ops lcdboard_serdev_ops = {
	.receive_buf = lcdboard_serdev_receive,
};

/* An overlay's parameter cannot give a list of numbers, and ends at a comma. So it gives "1+2+5-9". */
static noinline_for_stack bool read_set_id_list(const struct fwnode_handle *node,
						unsigned long *set_ids)
{
	char list[SET_ID_LIST_SIZE];
	const char *text;

	if (fwnode_property_read_string(node, "lcdboard,set-id-list", &text) ||
	    strscpy(list, text, sizeof(list)) < 0)
		return false;
	strreplace(list, '+', ',');

	return !lcdboard_parse_set_ids(list, set_ids);
}

/* Return: false if the node's Set IDs are wrong. It need not have any. */
static noinline_for_stack bool read_set_ids(const struct fwnode_handle *node, unsigned long *set_ids)
{
	const int count = fwnode_property_count_u32(node, "set-ids");
	u32 ids[LCDBOARD_MAX_CHAIN];

	if (fwnode_property_present(node, "lcdboard,set-id-list"))
		return !fwnode_property_present(node, "set-ids") && read_set_id_list(node, set_ids);
	if (!fwnode_property_present(node, "set-ids"))
		return true;

	if (count < 1 || count > LCDBOARD_MAX_CHAIN ||
	    fwnode_property_read_u32_array(node, "set-ids", ids, count))
		return false;
	for (int i = 0; i < count; i++)
		if (ids[i] > LCDBOARD_SET_ID_MAX || __test_and_set_bit(ids[i], set_ids))
			return false;

	return true;
}

static int read_word(struct device *dev, const char *property, const char **word)
{
	if (device_property_present(dev, property) &&
	    (device_property_read_string(dev, property, word) || !**word))
		return lcdboard_error(dev_name(dev), -EINVAL, "%s must be a string", property);

	return 0;
}

static int read_quirks(struct device *dev, struct lcdboard_config *config)
{
	const char *lists[LCDBOARD_NUM_QUIRKS];
	int count, ret = 0;

	if (!device_property_present(dev, "lcdboard,quirks"))
		return 0;

	count = device_property_string_array_count(dev, "lcdboard,quirks");
	if (count < 1 || count > LCDBOARD_NUM_QUIRKS ||
	    device_property_read_string_array(dev, "lcdboard,quirks", lists, count) != count)
		return lcdboard_error(dev_name(dev), -EINVAL, "lcdboard,quirks must be 1 to %d strings",
				      LCDBOARD_NUM_QUIRKS);

	for (int i = 0; !ret && i < count; i++)
		ret = lcdboard_add_quirks(dev_name(dev), config->model, lists[i], strlen(lists[i]),
					  &config->quirks);

	return ret;
}

static noinline_for_stack unsigned int count_boards(const struct fwnode_handle *node)
{
	DECLARE_BITMAP(set_ids, LCDBOARD_SET_ID_MAX + 1) = { };

	lcdboard_for_each_model(model) {
		if (fwnode_property_match_string(node, "compatible", model->compatible) < 0)
			continue;
		read_set_ids(node, set_ids);

		return clamp_t(int, bitmap_weight(set_ids, LCDBOARD_SET_ID_MAX + 1), 1, LCDBOARD_MAX_CHAIN);
	}

	return 0;
}

/* Add the boards under @parent that come before @node to @count. Return: whether it was found. */
static bool count_boards_before(const struct fwnode_handle *parent,
				const struct fwnode_handle *node, int *count)
{
	struct fwnode_handle *child;

	fwnode_for_each_available_child_node(parent, child) {
		if (child == node || count_boards_before(child, node, count)) {
			fwnode_handle_put(child);
			return true;
		}
		*count += count_boards(child);
	}

	return false;
}

/* Ports probe in no fixed order, so boards are numbered in the order of the firmware's tree. */
static int firmware_number(struct fwnode_handle *node)
{
	struct fwnode_handle *root = fwnode_get_nth_parent(node, fwnode_count_parents(node));
	int number = 0;

	if (!count_boards_before(root, node, &number))
		number = LCDBOARD_ANY_NUMBER;
	fwnode_handle_put(root);

	return number;
}

static void free_port(void *port)
{
	kfree(port);
}

static void unregister_port(void *port)
{
	lcdboard_device_flush(port);
	lcdboard_device_unregister(port);
}

static int lcdboard_serdev_probe(struct serdev_device *serdev)
{
	const struct lcdboard_transport transport = {
		.write = lcdboard_serdev_write,
		.flush = lcdboard_serdev_flush,
		.data = serdev,
	};
	struct device *dev = &serdev->dev;
	struct lcdboard_config config = {
		.model = device_get_match_data(dev),
		.number = firmware_number(dev_fwnode(dev)),
		.number_is_hint = true,
		.fwnode = dev_fwnode(dev),
	};
	struct lcdboard_port *port;
	int ret;

	if (!config.model)
		return -ENODEV;

	config.baud = config.model->baud;
	device_property_read_u32(dev, "current-speed", &config.baud);
	device_property_read_string(dev, "label", &config.label);
	if (!read_set_ids(config.fwnode, config.set_ids))
		return dev_err_probe(dev, -EINVAL,
				     "either set-ids or lcdboard,set-id-list must give 1 to %d different IDs up to %d\n",
				     LCDBOARD_MAX_CHAIN, LCDBOARD_SET_ID_MAX);

	if (device_property_present(dev, "lcdboard,backlight-min") &&
	    device_property_read_u32(dev, "lcdboard,backlight-min", &config.backlight_min))
		return dev_err_probe(dev, -EINVAL, "lcdboard,backlight-min must be a number\n");

	ret = read_quirks(dev, &config) ?:
	      read_word(dev, "lcdboard,panel", &config.words.panel.panel) ?:
	      read_word(dev, "lcdboard,sw3", &config.words.panel.sw3) ?:
	      read_word(dev, "lcdboard,sw4", &config.words.panel.sw4) ?:
	      read_word(dev, "lcdboard,input", &config.words.input) ?:
	      read_word(dev, "lcdboard,connector", &config.words.connector) ?:
	      lcdboard_config_check(dev_name(dev), &config);
	if (ret)
		return ret;

	port = lcdboard_device_alloc(&config, dev_name(dev), &transport);
	if (!port)
		return -ENOMEM;
	ret = devm_add_action_or_reset(dev, free_port, port);
	if (ret)
		return ret;

	serdev_device_set_drvdata(serdev, port);
	serdev_device_set_client_ops(serdev, &lcdboard_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the port\n");

	/* serdev opens a port with RTS/CTS on, and these boards have three wires. */
	serdev_device_set_flow_control(serdev, false);
	ret = serdev_device_set_parity(serdev, SERDEV_PARITY_NONE);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch parity off\n");

	ret = lcdboard_check_baud(port, serdev_device_set_baudrate(serdev, config.baud)) ?:
	      lcdboard_device_register(port, dev, &config);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, unregister_port, port);
}

static struct serdev_device_driver lcdboard_serdev_driver = {
	.driver.name = "lcdboard",
	.probe = lcdboard_serdev_probe,
};

/* The match table is made from the models. Each model's file has its module aliases. */
int lcdboard_serdev_init(void)
{
	struct of_device_id *const ids = kcalloc(lcdboard_num_models + 1, sizeof(*ids), GFP_KERNEL);
	int ret;

	if (!ids)
		return -ENOMEM;

	for (unsigned int i = 0; i < lcdboard_num_models; i++) {
		strscpy(ids[i].compatible, lcdboard_models[i]->compatible, sizeof(ids->compatible));
		ids[i].data = lcdboard_models[i];
	}
	lcdboard_serdev_driver.driver.of_match_table = ids;

	ret = serdev_device_driver_register(&lcdboard_serdev_driver);
	if (ret)
		kfree(ids);

	return ret;
}

void lcdboard_serdev_exit(void)
{
	serdev_device_driver_unregister(&lcdboard_serdev_driver);
	kfree(lcdboard_serdev_driver.driver.of_match_table);
}

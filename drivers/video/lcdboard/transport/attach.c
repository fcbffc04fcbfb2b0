// SPDX-License-Identifier: GPL-2.0
/* The two ways for a user to say what is on a tty: module parameters, and "attach". */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat/compat.h"
#include "transport.h"

#define MAX_PORTS	16

static char *ports[MAX_PORTS], *models[MAX_PORTS], *bauds[MAX_PORTS];
static char *panels[MAX_PORTS], *inputs[MAX_PORTS], *connectors[MAX_PORTS], *quirks[MAX_PORTS];
static char *backlight_mins[MAX_PORTS];
static unsigned int num_ports, num_models, num_bauds, num_backlight_mins;
static unsigned int num_panels, num_inputs, num_connectors, num_quirks;
static char *set_ids, *set_labels[LCDBOARD_MAX_CHAIN];
static unsigned int num_set_labels;

module_param_array_named(port, ports, charp, &num_ports, 0444);
MODULE_PARM_DESC(port, "Serial ports with a board, such as ttyS1,ttyUSB0");
module_param_array_named(model, models, charp, &num_models, 0444);
MODULE_PARM_DESC(model, "For each port, or one for all: the model, as lcdboardctl detect names it");
module_param_array_named(baud, bauds, charp, &num_bauds, 0444);
MODULE_PARM_DESC(baud, "For each port: the baud rate (default: the model's)");
module_param_array_named(panel, panels, charp, &num_panels, 0444);
MODULE_PARM_DESC(panel, "For each port: the panel's resolution or name");
module_param_array_named(input, inputs, charp, &num_inputs, 0444);
MODULE_PARM_DESC(input, "For each port: the board's input that this host is wired to, such as hdmi");
module_param_array_named(connector, connectors, charp, &num_connectors, 0444);
MODULE_PARM_DESC(connector, "For each port: the DRM connector that feeds it, such as HDMI-A-1");
module_param_array(quirks, charp, &num_quirks, 0444);
MODULE_PARM_DESC(quirks, "For each port: its quirks, such as no-probe+reply-ms=500");
module_param_array_named(backlight_min, backlight_mins, charp, &num_backlight_mins, 0444);
MODULE_PARM_DESC(backlight_min, "For each port: the lowest backlight level that is sent (default: 0)");
module_param(set_ids, charp, 0444);
MODULE_PARM_DESC(set_ids, "The set IDs on each port whose model has them, such as 1,2,5-9");
module_param_array(set_labels, charp, &num_set_labels, 0444);
MODULE_PARM_DESC(set_labels, "The labels of those displays, such as 1=left,2=right");

static int parse_number(const char *text, s32 *number)
{
	return lcdboard_parse_decimal(text, strlen(text), number) || *number < 0 ? -EINVAL : 0;
}

static int set_option(const char *port, struct lcdboard_config *config, const char *key,
		      const char *value)
{
	s32 number;

	if (!value || !*value)
		return lcdboard_error(port, -EINVAL, "%.32s needs a value", key);

	if (!strcasecmp(key, "model")) {
		config->model = lcdboard_find_model(value);
		if (!config->model)
			return lcdboard_error(port, -EINVAL, "this build of the driver has no model %.32s",
					      value);
	} else if (!strcasecmp(key, "baud")) {
		if (parse_number(value, &number) || !number)
			return lcdboard_error(port, -EINVAL, "%.32s is not a baud rate", value);
		config->baud = number;
	} else if (!strcasecmp(key, "number")) {
		if (parse_number(value, &config->number))
			return lcdboard_error(port, -EINVAL, "%.32s is not a board number", value);
	} else if (!strcasecmp(key, "set-ids")) {
		if (lcdboard_parse_set_ids(value, config->set_ids))
			return lcdboard_error(port, -EINVAL, "set IDs go up to %d, as in 1,2,5-9",
					      config->model ? config->model->max_set_id :
							      LCDBOARD_SET_ID_MAX);
	} else if (!strcasecmp(key, "backlight-min")) {
		if (parse_number(value, &number))
			return lcdboard_error(port, -EINVAL, "%.32s is not a backlight level", value);
		config->backlight_min = number;
	} else if (!strcasecmp(key, "label")) {
		config->label = value;
	} else if (!strcasecmp(key, "address")) {
		config->address = value;
	} else if (!strcasecmp(key, "own-port")) {
		if (kstrtobool(value, &config->own_port))
			return lcdboard_error(port, -EINVAL, "own-port is 0 or 1");
	} else if (!strcasecmp(key, "panel")) {
		config->words.panel.panel = value;
	} else if (!strcasecmp(key, "sw3")) {
		config->words.panel.sw3 = value;
	} else if (!strcasecmp(key, "sw4")) {
		config->words.panel.sw4 = value;
	} else if (!strcasecmp(key, "input")) {
		config->words.input = value;
	} else if (!strcasecmp(key, "connector")) {
		config->words.connector = value;
	} else {
		return lcdboard_error(port, -EINVAL, "there is no option %.32s", key);
	}

	return 0;
}

static const char *tty_name_of(const char *path)
{
	return path + str_has_prefix(path, "/dev/");
}

static int complete_config(const char *port, struct lcdboard_config *config, const char *quirk_list)
{
	if (!config->model)
		return lcdboard_error(port, -EINVAL, "say which model is on it");
	if (!config->baud)
		config->baud = config->model->baud;

	return lcdboard_add_quirks(port, config->model, quirk_list, strlen(quirk_list),
				   &config->quirks);
}

/* An empty entry in a list leaves that port with the default. */
static int set_parameter(const char *port, struct lcdboard_config *config, const char *key,
			 const char *value)
{
	return value && *value ? set_option(port, config, key, value) : 0;
}

/**
 * lcdboard_reserve_parameters() - reserve the ports that the module parameters name
 *
 * Return: 0, or an errno with the reason logged. Earlier ports stay reserved.
 * A port that is absent is only logged.
 */
int lcdboard_reserve_parameters(void)
{
	bool ids_used = false;

	if (max3(num_models, num_bauds, num_panels) > num_ports ||
	    max3(num_inputs, num_connectors, num_quirks) > num_ports || num_backlight_mins > num_ports)
		return lcdboard_error("port", -EINVAL, "another parameter has more entries%s",
				      num_quirks > num_ports ? "; join one port's quirks with +" : "");

	/* The driver of a port may still be probing in the background. */
	if (num_ports)
		wait_for_device_probe();

	for (unsigned int i = 0; i < num_ports; i++) {
		struct lcdboard_config config = { .number = LCDBOARD_ANY_NUMBER };
		int ret;

		ret = set_parameter(ports[i], &config, "model", models[num_models == 1 ? 0 : i]) ?:
		      set_parameter(ports[i], &config, "baud", bauds[i]) ?:
		      set_parameter(ports[i], &config, "panel", panels[i]) ?:
		      set_parameter(ports[i], &config, "input", inputs[i]) ?:
		      set_parameter(ports[i], &config, "connector", connectors[i]) ?:
		      set_parameter(ports[i], &config, "backlight-min", backlight_mins[i]);
		if (!ret && config.model && config.model->protocol->has_set_ids) {
			ret = set_parameter(ports[i], &config, "set-ids", set_ids);
			config.set_labels = (const char *const *)set_labels;
			config.num_set_labels = num_set_labels;
			ids_used = true;
		}
		if (!ret)
			ret = complete_config(ports[i], &config, quirks[i] ?: "");
		if (!ret)
			ret = lcdboard_tty_reserve(tty_name_of(ports[i]), &config);

		/* An adapter that is unplugged must not cost the other ports their boards. */
		if (ret && ret != -ENODEV)
			return ret;
	}

	if ((set_ids || num_set_labels) && !ids_used)
		return lcdboard_error(set_ids ? "set_ids" : "set_labels", -EINVAL,
				      "no port has a model with set IDs");

	return 0;
}

/* Return: one line of text without the blanks around it, for kfree(), or an ERR_PTR(). */
static char *copy_line(const char *buf, size_t count)
{
	const size_t len = lcdboard_trim(&buf, count);

	if (!len || len > LCDBOARD_ATTACH_MAX)
		return ERR_PTR(-EINVAL);
	for (size_t i = 0; i < len; i++)
		if ((u8)buf[i] < ' ' && buf[i] != '\t')
			return ERR_PTR(-EINVAL);

	return kmemdup_nul(buf, len, GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
}

/* @labels has room for as many as the line can hold. */
static int attach_line(char *line, const char **labels)
{
	struct lcdboard_config config = { .number = LCDBOARD_ANY_NUMBER, .set_labels = labels };
	char *rest, *port, *key, *value;
	const char *quirk_list = NULL;
	int ret = 0;

	rest = next_arg(line, &port, &value);
	if (value)
		return lcdboard_error("attach", -EINVAL, "the port comes first");

	while (!ret && *rest) {
		rest = next_arg(rest, &key, &value);
		if (value && *value && !strcasecmp(key, "quirks")) {
			if (quirk_list)
				return lcdboard_error(port, -EINVAL, "give the quirks as one list");
			quirk_list = value;
		} else if (value && !strcasecmp(key, "set-label")) {
			if (config.num_set_labels == LCDBOARD_MAX_CHAIN)
				return lcdboard_error(port, -EINVAL, "there are too many labels");
			labels[config.num_set_labels++] = value;
		} else {
			ret = set_option(port, &config, key, value);
		}
	}

	return ret ?: complete_config(port, &config, quirk_list ?: "") ?:
	       lcdboard_tty_attach(tty_name_of(port), &config);
}

static ssize_t attach_store(LCDBOARD_CLASS_CONST struct class *class,
			    LCDBOARD_CLASS_CONST struct class_attribute *attr, const char *buf,
			    size_t count)
{
	char *line = copy_line(buf, count);
	const char **labels;
	int ret;

	if (IS_ERR(line))
		return PTR_ERR(line);

	labels = kcalloc(count / strlen("set-label=") + 1, sizeof(*labels), GFP_KERNEL);
	ret = labels ? attach_line(line, labels) : -ENOMEM;
	kfree(labels);
	kfree(line);

	return ret ?: (ssize_t)count;
}
static CLASS_ATTR_WO(attach);

static ssize_t detach_store(LCDBOARD_CLASS_CONST struct class *class,
			    LCDBOARD_CLASS_CONST struct class_attribute *attr, const char *buf,
			    size_t count)
{
	char *line = copy_line(buf, count);
	int ret;

	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = lcdboard_tty_detach(tty_name_of(line));
	kfree(line);

	return ret ?: (ssize_t)count;
}
static CLASS_ATTR_WO(detach);

static struct attribute *lcdboard_class_attrs[] = {
	&class_attr_attach.attr,
	&class_attr_detach.attr,
	NULL
};

static const struct attribute_group lcdboard_class_group = {
	.attrs = lcdboard_class_attrs,
};

const struct attribute_group *lcdboard_attach_groups[] = { &lcdboard_class_group, NULL };

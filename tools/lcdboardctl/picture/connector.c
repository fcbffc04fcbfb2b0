// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <unistd.h>

#ifdef HAVE_LIBDRM
#include <xf86drm.h>
#include <xf86drmMode.h>
#endif

#include "base/message.h"
#include "connector.h"

#define DRM_DIR "/sys/class/drm"
/* The kernel puts SYNTH_ARG_ before our variable. 70-lcdboard.rules makes it HOTPLUG=1. */
#define HOTPLUG_EVENT "change 00000000-0000-0000-0000-000000000000 LCDBOARD=1"

size_t connector_list(struct connector **connectors)
{
	struct names names __autofree_names = dir_list(DRM_DIR);
	size_t count = 0;

	*connectors = NULL;
	for (size_t i = 0; i < names.count; i++) {
		struct connector next;

		if (sscanf(names.name[i], "%15[card0-9]-%39s", next.card, next.name) != 2 ||
		    starts_with(next.name, "Writeback-"))
			continue;
		snprintf(next.dir, sizeof(next.dir), DRM_DIR "/%s-%s", next.card, next.name);
		*connectors = xgrow(*connectors, count, sizeof(next));
		(*connectors)[count++] = next;
	}
	return count;
}

bool connector_find(const char *word, struct connector *connector)
{
	struct connector *all __autofree = NULL;
	const size_t count = connector_list(&all);

	for (size_t i = 0; i < count; i++) {
		if (!strcasecmp(word, all[i].name) || !strcasecmp(word, basename(all[i].dir))) {
			*connector = all[i];
			return true;
		}
	}
	return false;
}

int connector_select(const char *word, struct connector *connector)
{
	struct connector *all __autofree = NULL;
	char *names __autofree = NULL;
	size_t count;

	if (connector_find(word, connector)) {
		if (!connector_is_built_in(connector->name))
			return EXIT_DONE;
		return fail("%s is this computer's own panel, which another EDID would leave dark; name the connector that feeds the board",
			    connector->name);
	}

	count = connector_list(&all);
	if (!count)
		return fail("no DRM connector in " DRM_DIR "; is the GPU's driver loaded?");
	for (size_t i = 0; i < count; i++)
		xappend(&names, " %s", all[i].name);
	return fail("no connector '%.40s'; there are:%s", word, names);
}

bool connector_is_built_in(const char *name)
{
	return starts_with(name, "eDP-") || starts_with(name, "LVDS-") || starts_with(name, "DSI-");
}

bool connector_is_tv(const char *name)
{
	return starts_with(name, "Composite-") || starts_with(name, "SVIDEO-") ||
	       starts_with(name, "Component-") || starts_with(name, "TV-") ||
	       starts_with(name, "DIN-");
}

const char *connector_short_name(const char *word)
{
	const char *dash = strchr(word, '-');

	return dash && !strncasecmp(word, "card", strlen("card")) ? dash + 1 : word;
}

bool connector_needs_other_input(const struct lcdboard_model *model, const char *old,
				 const char *new)
{
	struct lcdboard_sink a = { .model = model }, b = a;

	return old && new && connector_guess_input(old, &a) && connector_guess_input(new, &b) &&
	       a.source != b.source;
}

bool connector_guess_input(const char *name, struct lcdboard_sink *sink)
{
	/* The first row counts whose input the model has. */
	static const struct {
		const char *type;
		enum lcdboard_source input;
	} cables[] = {
		{ "VGA-", LCDBOARD_SOURCE_VGA }, { "DVI-A-", LCDBOARD_SOURCE_VGA },
		{ "HDMI-A-", LCDBOARD_SOURCE_HDMI }, { "HDMI-A-", LCDBOARD_SOURCE_DVI },
		{ "DVI-D-", LCDBOARD_SOURCE_DVI }, { "DP-", LCDBOARD_SOURCE_DVI },
		{ "Composite-", LCDBOARD_SOURCE_COMPOSITE }, { "SVIDEO-", LCDBOARD_SOURCE_SVIDEO },
		{ "Component-", LCDBOARD_SOURCE_COMPONENT },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cables); i++) {
		if (!strncasecmp(connector_short_name(name), cables[i].type, strlen(cables[i].type)) &&
		    sink->model->inputs[cables[i].input]) {
			sink->source = cables[i].input;
			return true;
		}
	}
	return false;
}

#ifdef HAVE_LIBDRM
/* Writing "detect" to its status would probe it too, but would end a forced state. */
bool connector_probe(const struct connector *connector)
{
	char *path __autofree = xasprintf(DRI_DIR "/%s", connector->card);
	const int fd = open(path, O_RDWR | O_CLOEXEC);
	drmModeRes *resources;
	bool probed = false;

	if (fd < 0)
		return false;
	resources = drmIsMaster(fd) ? drmModeGetResources(fd) : NULL;
	for (int i = 0; resources && !probed && i < resources->count_connectors; i++) {
		drmModeConnector *found = drmModeGetConnectorCurrent(fd, resources->connectors[i]);
		char *name __autofree = NULL;

		if (!found)
			continue;
		name = xasprintf("%s-%u",
				 drmModeGetConnectorTypeName(found->connector_type) ?: "Unknown",
				 found->connector_type_id);
		probed = streq(name, connector->name);
		if (probed)
			drmModeFreeConnector(drmModeGetConnector(fd, found->connector_id));
		drmModeFreeConnector(found);
	}
	drmModeFreeResources(resources);
	close(fd);
	return probed;
}
#else
bool connector_probe(const struct connector *connector)
{
	note("this lcdboardctl was built without libdrm, so %s keeps its modes until a program asks for them",
	     connector->name);
	return false;
}
#endif

void connector_announce(const struct connector *connector)
{
	char *dir __autofree = xasprintf(DRM_DIR "/%s", connector->card);

	file_write_text(dir, "uevent", HOTPLUG_EVENT);
}

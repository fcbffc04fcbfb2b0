/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of tests of the later models, which must be sent nothing that is forbidden. */
#ifndef CONTROLS_LATER_H
#define CONTROLS_LATER_H

#include "harness.h"
#include "rig.h"

FIXTURE(later) {
	struct rig rig;
};

FIXTURE_SETUP(later)
{
	NEED_SIMULATOR();
}

FIXTURE_TEARDOWN(later)
{
	if (!self->rig.port)
		return;
	EXPECT_EQ(0, COUNT("forbidden"));
	EXPECT_EQ(0, spare_detach());
}

/* The sets have the IDs 1, 256 and 1000, and become lcdboard11 to lcdboard13. */
static inline void attach_chain(struct __test_metadata *_metadata, FIXTURE_DATA(later) * self)
{
	*RIG = (struct rig){ .port = "spare", .board = "lcdboard11", .model = SIGNAGE };
	SIM("model lg-signage 1,256,1000");
	SIM("baud 115200");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-signage baud=115200 set-ids=1,256,1000 number=11"));
}

#endif /* CONTROLS_LATER_H */

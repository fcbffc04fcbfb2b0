/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_TRACE_DEFINE_TRACE_H
#define _SIMULATION_TRACE_DEFINE_TRACE_H

/* machine/events.c defines the tracepoints. */

#endif /* _SIMULATION_TRACE_DEFINE_TRACE_H */

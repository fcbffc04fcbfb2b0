# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/lcdboard.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LCD controller boards with an RS-232 control port

maintainers:
  - The lcdboard developers <lcdboard@localhost.invalid>

description:
  These boards scale a VGA, DVI, HDMI or video signal to an LVDS panel, and drive
  its backlight. The node is a child of the UART that controls the board. No
  board can report which panel it drives, so the node may say. ACPI takes the
  same properties through PRP0001.

properties:
  compatible:
    enum:
      - digitalview,controller
      - digitalview,sgx-1920
      - lcdboard,g19al-02
      - lcdboard,galaxy-4
      - lcdboard,po-series
      - lg,signage
      - lg,tv

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The baud rate. The default is 2400 for the SGX-1920 and the Galaxy 4,
      115200 for the PO Series, and 9600 for the others.

  label:
    description: A name that tells this board from others.

  set-ids:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The Set IDs of the G19AL-02 or LG displays that share the line. Without it
      there is one, which is addressed as ID 0 if a G19AL-02, and else as ID 1.
    minItems: 1
    maxItems: 99
    items:
      minimum: 1
      maximum: 1000

  lcdboard,set-id-list:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The same as a text, such as "1+2+5-9", for an overlay whose parameters
      cannot give a list of numbers. It has at most 127 characters.
    pattern: "^[0-9]+(-[0-9]+)?([,+][0-9]+(-[0-9]+)?)*$"

  lcdboard,panel:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The panel's resolution, such as "1366x768", or the part number of a panel
      in the SGX-1920's selector table. A resolution has at least the pixels of
      640x480, and fits in 1920x1200 or 1200x1920.

  lcdboard,sw3:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: "^[01]{8}$"
    description:
      The SGX-1920's panel selector, position 1 first, with 1 for ON. It implies
      lcdboard,panel, and must agree with it if both are given.

  lcdboard,sw4:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: "^[01]{2}1[01]{3}$"
    description: The SGX-1920's LVDS format switches, in the same form.

  lcdboard,input:
    $ref: /schemas/types.yaml#/definitions/string
    description: The input of the board that this host's picture goes to.
    enum: [vga, dvi, hdmi, composite, composite2, svideo, svideo2, component,
           component2, sdi, sdi2]
    default: dvi

  lcdboard,connector:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The host's output that feeds the board, such as "HDMI-A-1", where no graph
      leads from it to the port below.

  lcdboard,connector-type:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The type of the host's socket, where a graph leads to the port below. The
      default is the type of the board's input.
    enum: [HDMI-A, DVI-D, DVI-I, VGA, DP, Composite, SVIDEO, Component]

  lcdboard,backlight-min:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest backlight level at which the panel is still lit. The driver
      sends no lower one. It is at most the model's highest level.
    default: 0

  lcdboard,quirks:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: |
      The ways in which the board's firmware differs from its datasheet. A string
      may hold several, with commas, plus signs or blanks between them.
      For any board:
        backlight-max=N     the backlight's top step, 1 to 255 (254 with Set IDs)
        reply-ms=N          the time that it needs to reply, 100 to 3000
        gap-ms=N            the pause that it needs before a request, 1 to 1000
        write-only          it never answers
        no-probe            it does not say truly which commands it has
        offline-disconnects its connector is disconnected while it is offline
      For Digital View's boards and the Galaxy 4:
        no-echo             a reply is the value alone
        no-key-echo         a key press gets no reply
        no-power-query      soft power cannot be read
        no-switch-query     the backlight's switch cannot be read
        no-dimming-query    the dimming mode cannot be read
        no-frequency-query  the PWM frequency cannot be read
        no-per-source       it lacks the per-source forms of its commands
        no-overlap          it loses a query that comes while it answers another
      For the PO Series:
        answers-sets        it answers a Set
      For a display with a Set ID:
        port-stays-open     its own network port stays open in standby
    minItems: 1
    maxItems: 32
    items:
      pattern: "^(((backlight-max|reply-ms|gap-ms)=[0-9]+|write-only|answers-sets|\
        offline-disconnects|port-stays-open|\
        no-(probe|overlap|echo|key-echo|(power|switch|dimming|frequency)-query|\
        per-source))([,+ ]+|$))+$"

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description:
      The input that lcdboard,input names. The board ends the display pipeline,
      in place of a connector or a panel.

dependencies:
  lcdboard,connector-type: [port]

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          const: lcdboard,g19al-02
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, composite, svideo, component]
        set-ids:
          items:
            maximum: 99

  - if:
      not:
        properties:
          compatible:
            enum: ["lcdboard,g19al-02", "lg,signage", "lg,tv"]
    then:
      properties:
        set-ids: false
        lcdboard,set-id-list: false

  - not:
      required: [set-ids, "lcdboard,set-id-list"]

  # These have an EDID of their own.
  - if:
      properties:
        compatible:
          enum: ["digitalview,controller", "lg,signage", "lg,tv"]
    then:
      properties:
        lcdboard,input: false
        lcdboard,panel: false
        port: false

  - if:
      properties:
        compatible:
          const: lcdboard,galaxy-4
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, component]

  - if:
      properties:
        compatible:
          const: lcdboard,po-series
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, hdmi]

  - if:
      not:
        properties:
          compatible:
            const: digitalview,sgx-1920
    then:
      properties:
        lcdboard,sw3: false
        lcdboard,sw4: false

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "digitalview,sgx-1920";
            label = "bridge-console";
            lcdboard,sw3 = "00001100";
            lcdboard,sw4 = "011000";
            lcdboard,input = "dvi";
            lcdboard,connector-type = "HDMI-A";
            lcdboard,quirks = "no-probe", "backlight-max=100+reply-ms=500";

            port {
                lcdboard_in: endpoint {
                    remote-endpoint = <&dvi_encoder_out>;
                };
            };
        };
    };

  - |
    serial {
        display {
            compatible = "lcdboard,g19al-02";
            current-speed = <9600>;
            set-ids = <1 2 3 4>;
            lcdboard,panel = "1920x1080";
            lcdboard,connector = "HDMI-A-1";
        };
    };

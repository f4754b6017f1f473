# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/counter/tallycard,tally.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Tallycard FPGA counter card

maintainers:
  - Tallycard <tallycard@example.org>

description:
  Counters, pulse outputs, absolute-encoder ports and motion sequencers in the
  fabric of an SoC FPGA. The core has an AXI4-Lite slave, an AXI4 write master,
  one interrupt and one clock. Its version and its numbers of channels are in
  its registers.

properties:
  compatible:
    const: tallycard,tally

  reg:
    items:
      - description: The registers, 64 KiB

  interrupts:
    items:
      - description: irq_o, which is high while an interrupt is pending

  clocks:
    items:
      - description: clk_i, at the rate that the core was given as clock_hz_i

  "#pwm-cells":
    description:
      The pulse channel, the period in nanoseconds, and the flags, of which
      there is PWM_POLARITY_INVERTED.
    const: 3

  dma-coherent: true

  dma-noncoherent: true

  iommus:
    maxItems: 1

required:
  - compatible
  - reg
  - interrupts
  - clocks

additionalProperties: false

examples:
  - |
    counter@43c00000 {
        compatible = "tallycard,tally";
        reg = <0x43c00000 0x10000>;
        interrupts = <0 29 4>;
        clocks = <&clkc 15>;
        #pwm-cells = <3>;
    };

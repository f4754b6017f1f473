// SPDX-License-Identifier: MIT
// For Yosys's techmap. A cover statement is reached when its opposite, as an assertion, fails.
module \$cover (input A, input EN);
  \$assert _TECHMAP_REPLACE_ (.A(!A), .EN(EN));
endmodule

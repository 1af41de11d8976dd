/** The shares of red and of blue in brightness. Green has the rest. */
export interface Weights {
  red: number;
  blue: number;
}

export const BT601: Weights = { red: 0.299, blue: 0.114 };
export const BT709: Weights = { red: 0.2126, blue: 0.0722 };
export const BT2020: Weights = { red: 0.2627, blue: 0.0593 };

// Matched by ending, so that `-webkit-box-flex` and `fill-opacity` need no entries of their own.
const UNITLESS =
  /^--|^(-\w+-)?(line-height|columns|animation|border-image|font-size-adjust)$|^(grid-(area|row|column)(-start|-end|-span)?|stroke-(dash.*|miterlimit|width))$|(border-image|box-image|mask-border)-(outset|slice|width)$|(^|-)(count|ratio|flex|grow|shrink|positive|negative|group|weight|clamp|lines|opacity|order|orphans|widows|scale|tab-size|index|zoom|letter|threshold|depth|limit-chars)$/;

/** Whether a bare number is a value of its own for this hyphenated property, and not a length. */
export function isUnitless(property: string): boolean {
  return UNITLESS.test(property);
}

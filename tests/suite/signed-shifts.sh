#!/bin/sh
# A wrong compiler, for hunt.rs: it reads `>>>` as `>>`. The right one is linked beside it.
sed -i 's/>>>/>>/g' p*/*.f
exec "$(dirname "$0")/flang" "$@"

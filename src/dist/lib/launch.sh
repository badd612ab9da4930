# shellcheck shell=sh
# Starts the JVM, for the launchers of both the checkout and the archive.

fail() {
  echo "backmix: $1" >&2
  exit 3
}

find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Set it to Java 17 or newer, or unset it."
  else
    java=$(command -v java) ||
      fail "Java is missing. Install version 17 or newer, for example with 'sudo apt install default-jdk' or from https://adoptium.net."
  fi
}

require_java_17() {
  version=$(
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    "$java" -version 2>&1 </dev/null | sed -n 's/.* version "\([0-9]*\).*/\1/p' | head -n 1
  )
  [ "${version:-0}" -ge 17 ] ||
    fail "$java is not Java 17 or newer. Install that, or point JAVA_HOME at it."
}

# Java exits with 1 when it refuses an option, and to a script that would mean a failed check.
# So the user's options, if there are any, are first tried on a JVM that runs nothing.
try_options() {
  case $options in
    *jdwp*) return 0 ;; # That JVM would wait for the debugger.
    *[![:space:]]*) ;;
    *) return 0 ;;
  esac
  # shellcheck disable=SC2086 # several options
  said=$(set -f && "$java" --dry-run -XX:-UsePerfData $collector ${BACKMIX_OPTS:-} \
    -cp "$jar" org.backmix.cli.Main 2>&1 </dev/null) && return 0
  require_java_17
  where=${BACKMIX_OPTS:+" BACKMIX_OPTS='$BACKMIX_OPTS'"}${JAVA_TOOL_OPTIONS:+" JAVA_TOOL_OPTIONS"}
  where=$where${JDK_JAVA_OPTIONS:+" JDK_JAVA_OPTIONS"}${_JAVA_OPTIONS:+" _JAVA_OPTIONS"}
  fail "Java cannot start with the options in$where. Correct or unset them. Java says:
$(printf '%s\n' "$said" | sed '/^[[:space:]]*at /d' | head -n 6)"
}

# These are used only by a JVM that has accepted them in making its class-data archive.
# Mapping the archive where it was made saves rewriting every pointer in it.
tuning='-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0'
# Most runs are over before the optimising compiler could pay for itself. So it starts late, and
# takes each loop's method whole; and the quick compiler's code, which runs meanwhile, keeps no
# profile. That costs a long run about a tenth.
tuning="$tuning -XX:Tier3MinInvocationThreshold=10 -XX:Tier4MinInvocationThreshold=200
  -XX:Tier4InvocationThreshold=400000 -XX:Tier4CompileThreshold=2000000
  -XX:Tier4BackEdgeThreshold=5000000 -XX:-C1ProfileBranches -XX:-C1ProfileCalls
  -XX:-C1ProfileVirtualCalls -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts"
# Where Linux gives large pages on request, they save most of the page faults of a fresh heap.
if { read -r pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null; then
  case $pages in *'[madvise]'*) tuning="$tuning -XX:+UseTransparentHugePages" ;; esac
fi

# A class-data archive holds classes already parsed and verified, which halves the start-up time.
# It suits one jar and one JVM only. An empty one records that it could not be made.
make_archive() {
  require_java_17
  mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ] || return 0
  scratch=$cache/training-$$
  (
    trap 'rm -rf "$scratch"' EXIT
    trap 'exit 130' HUP INT TERM
    mkdir -p "$scratch"
    "$java" -XX:TieredStopAtLevel=1 -Xshare:auto "-XX:DumpLoadedClassList=$scratch/classes" \
      -cp "$jar" org.backmix.cli.Training "$scratch"
    # shellcheck disable=SC2086 # several options
    "$java" $tuning -Xshare:dump "-XX:SharedClassListFile=$scratch/classes" \
      "-XX:SharedArchiveFile=$scratch/archive" -cp "$jar" || : >"$scratch/archive"
    mv -f "$scratch/archive" "$archive"
  ) >/dev/null 2>&1 </dev/null
}

# A shim, such as macOS's /usr/bin/java or a version manager's, stays the same when the JVM behind
# it changes, so that JVM is asked for its version. A JDK's own java has its modules beside it.
jvm_behind_shim() {
  real=$(readlink -f "$java" 2>/dev/null) || real=$java
  LC_ALL=C TZ=UTC0 ls -il "${real%/*}/../lib/modules" 2>/dev/null || "$java" -Xinternalversion 2>&1 </dev/null
}

# launch JAR CACHE_FOLDER JAVA_ARGUMENTS...
launch() {
  jar=$1 cache=$2
  shift 2
  # In the C locale, or one that is not installed, Java cannot open a file with an accent in its name.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | C.UTF-8) export LC_ALL=C.UTF-8 ;;
    *) case $(locale charmap 2>&1) in *ANSI* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;; esac ;;
  esac

  options="${BACKMIX_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  case $options in *-XX:+Use*GC*) collector= ;; *) collector=-XX:+UseSerialGC ;; esac
  try_options

  # A file that is moved, rebuilt or upgraded changes its listing, and so needs a new archive.
  # shellcheck disable=SC2012 # the listing is only hashed
  key=$({ LC_ALL=C TZ=UTC0 ls -ilL "$java" "$jar" && jvm_behind_shim; } | cksum)
  archive=$cache/classes-${key%% *}.jsa
  if [ ! -f "$archive" ]; then
    find "$cache" -name 'classes-*.jsa' ! -newer "$jar" -exec rm -f {} + 2>/dev/null
    make_archive
  fi
  # shellcheck disable=SC2086 # several options
  [ ! -s "$archive" ] || set -- $tuning "-XX:SharedArchiveFile=$archive" "$@"

  [ -t 2 ] && [ "${TERM:-}" != dumb ] && progress=true || progress=false
  [ -t 1 ] && [ "${TERM:-}" != dumb ] && [ -z "${NO_COLOR:-}" ] && colour=true || colour=false
  set -f
  # shellcheck disable=SC2086 # BACKMIX_OPTS holds several options
  exec "$java" -XX:-UsePerfData -Xshare:auto -Xlog:disable -Dbackmix.progress=$progress \
    -Dbackmix.colour=$colour $collector ${BACKMIX_OPTS:-} -cp "$jar" "$@"
}

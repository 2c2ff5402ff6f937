# Sourced by .ci/run. Throwaway PostgreSQL and MariaDB servers on the loopback address.

free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => {
    console.log(String(s.address().port));
    s.close();
  })'
}

# PostgreSQL refuses to run as root.
as_postgres() {
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

postgres_bin() {
  printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1
}

start_postgres() {
  local port=${1:-$(free_port)}
  postgres_dir=$(as_postgres mktemp -d)
  as_postgres "$(postgres_bin)/initdb" -D "$postgres_dir" -U kit -A trust -E UTF8 \
    --locale=C.UTF-8 >/dev/null
  as_postgres "$(postgres_bin)/pg_ctl" start -s -w -D "$postgres_dir" -l "$postgres_dir/log" \
    -o "-h 127.0.0.1 -p $port -k $postgres_dir -c fsync=off"
  as_postgres "$(postgres_bin)/createdb" -h 127.0.0.1 -p "$port" -U kit kit
  export TEST_POSTGRES_URL="postgres://kit:kit@127.0.0.1:$port/kit"
}

start_mariadb() {
  local port=${1:-$(free_port)}
  mariadb_dir=$(mktemp -d)
  local common=(--no-defaults --datadir="$mariadb_dir/data" --user="$(id -un)")
  mariadb-install-db "${common[@]}" --skip-test-db >/dev/null
  cat >"$mariadb_dir/init.sql" <<'SQL'
create database kit;
create user kit@'127.0.0.1' identified by 'kit';
grant all on *.* to kit@'127.0.0.1';
SQL
  /usr/sbin/mariadbd "${common[@]}" --bind-address=127.0.0.1 --port="$port" --skip-name-resolve \
    --socket="$mariadb_dir/socket" --init-file="$mariadb_dir/init.sql" \
    --character-set-server=utf8mb4 --innodb-flush-log-at-trx-commit=0 >"$mariadb_dir/log" 2>&1 &
  mariadb_pid=$!
  for _ in $(seq 120); do
    if mariadb --no-defaults -h 127.0.0.1 -P "$port" -u kit -pkit -e 'select 1' &>/dev/null; then
      export TEST_MYSQL_URL="mysql://kit:kit@127.0.0.1:$port/kit"
      return
    fi
    sleep 0.5
  done
  cat "$mariadb_dir/log" >&2
  return 1
}

stop_databases() {
  if [ -n "${postgres_dir:-}" ]; then
    as_postgres "$(postgres_bin)/pg_ctl" stop -s -D "$postgres_dir" -m immediate || true
    rm -rf "$postgres_dir"
  fi
  if [ -n "${mariadb_pid:-}" ]; then
    kill "$mariadb_pid" && wait "$mariadb_pid" || true
    rm -rf "$mariadb_dir"
  fi
}

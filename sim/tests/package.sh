#!/usr/bin/env bash
# A user's projects against lcdsim as it is shipped: the second argument is installed, deb, fetched or checker.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
way=$2
build=$3
cp -r "$root/sim/examples" projects

# tests_pass PROJECT CMAKE_OPTION...: each project has a case that must pass and one that must fail.
tests_pass() {
    { cmake -S "projects/$1" -B "$1" -G Ninja "${@:2}" && cmake --build "$1" && ctest --test-dir "$1" -V --no-tests=error; } >out 2>err ||
        { tail -40 out && fail "the project $1"; }
}

# Nothing in a tree may lead back to the checkout or the build folder.
stands_alone() {
    ! grep -rlaF -e "$root" -e "$build" "$1" || fail "these files name the checkout or the build folder"
    [[ -z $(find "$1" -type l) ]] || fail "a link in the tree"
    tests_pass firmware -DCMAKE_PREFIX_PATH="$1"
    says 'my_driver.c:14: error: PWEH' '27 runs: 27 passed'
}

case $way in
installed)
    cmake --install "$build" --prefix first >out
    mv first 'moved tree'
    stands_alone "$work/moved tree"
    mv 'moved tree' tree
    tests_pass host -DCMAKE_PREFIX_PATH="$work/tree"
    says 'error: tEXEC' '│Host '
    tests_pass systemc -DCMAKE_PREFIX_PATH="$work/tree"
    says 'error: PWEH: E high for 300 ns' '│SystemC '
    tests_pass hdl -DCMAKE_PREFIX_PATH="$work/tree"
    for text in 'u_sdec: error: PWEH: E high for 300 ns=2' 'PASS: .* on lxd-1602=4' 'PASS: .* on sdec-1602=2' '│RTL =8' \
        'tDDR .* pass=8'; do
        (($(grep -c "${text%=*}" out) == ${text##*=})) || fail "not ${text##*=} of '${text%=*}'"
    done
    read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find tree -name lcdsim.pc)") pkg-config --cflags --libs lcdsim)
    cc projects/host/*.c "${flags[@]}" -o by_pkg_config
    ./by_pkg_config >out
    man --warnings -l tree/share/man/man1/lcdsim.1 >out 2>err
    [[ -s out && ! -s err ]] || fail "the man page"
    ;;
deb)
    cpack --config "$build/CPackConfig.cmake" -B . >out
    dpkg-deb --field lcdsim_*.deb Depends >out
    says gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf libsystemc libdw1 libjansson4 libzip libinih
    dpkg-checkbuilddeps -I -d "$(<out)" /dev/null || fail "the dependencies are not real packages"
    dpkg-deb --extract lcdsim_*.deb unpacked
    stands_alone "$work/unpacked/usr"
    ;;
fetched)
    mkdir origin
    git -C "$root" ls-files -coz --exclude-standard | tar -C "$root" --null --ignore-failed-read -cT - | tar -xC origin
    git -C origin init -qb main
    git -C origin add .
    git -C origin -c user.name=test -c user.email=test commit -qm "The working tree"
    cp -r "${4:-$build/cores/wheels}" wheels
    tests_pass firmware -DLCDSIM_GIT_URL="file://$work/origin" -DLCDSIM_CPU_WHEELS="$work/wheels"
    says 'my_driver.c:14: error: PWEH'
    ;;
checker)
    # With the search paths off, CMake finds no Verilator, cross compiler, fstapi.c or vpi_user.h.
    cmake -S "$root" -B checker -G Ninja -DLCDSIM_CHECKER_ONLY=ON -DLCDSIM_WERROR=ON -DCMAKE_CXX_COMPILER=/none \
        -DCMAKE_FIND_ROOT_PATH=/none -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,PACKAGE}=ONLY >out 2>err
    ! grep -iE 'verilator|systemc|riscv64|libdw' checker/build.ninja || fail "the checker needs more than it should"
    cmake --build checker >out
    cmake --install checker --prefix tree >out
    program=$work/tree/bin/lcdsim
    expect 1 check "$root/waves/golden/rs_with_e.vcd" --html page.html && says 'error: tAS'
    refuses 'without the simulator' run
    printf '\0\0\0\0\0\0\0\1\x49' >trace.fst && refuses 'without FST support' check trace.fst
    ;;
*)
    fail "unknown way '$way'"
    ;;
esac

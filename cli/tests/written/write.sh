#!/usr/bin/env bash
# Has other programs write one table of K in their own ways, into this folder. The tests read the
# stored files, so only this script needs Octave, R, gfortran, and a Python with the modules below.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Arb's values go to the others as the columns x, sigma, a, Re K and Im K.
"${PYTHON:-python3}" - >"$scratch/parts" <<'END'
import flint, mpmath, numpy, pandas, sympy

points = [(5, 0.25 + 3j), (2, 0.25 + 0j), (0.5, 0.25 - 12.25j), (10, 0.25 + 1j)]
flint.ctx.dps = 30
balls = [flint.acb(x).bessel_k(nu) for x, nu in points]
table = numpy.array([(x, nu, complex(k)) for (x, nu), k in zip(points, balls)])
x, nu, k = table.T
for row in zip(x.real, nu.real, nu.imag, k.real, k.imag):
    print(*row)

def write(name, delimiter, spell, rows):
    with open(name, "w") as file:
        print("x", "nu", "K", sep=delimiter, file=file)
        for row in rows:
            print(*map(spell, row), sep=delimiter, file=file)

numpy.savetxt("numpy-savetxt.txt", table, header="x nu K")
numpy.savetxt("numpy-savetxt-a.csv", numpy.c_[x, nu.real, nu.imag, k], delimiter=",",
              header="x,sigma,a,K")
numpy.savetxt("numpy-parts.csv", numpy.c_[x.real, nu.real, nu.imag, k.real, k.imag], delimiter=",",
              header="x,nu_re,nu_im,K_re,K_im", comments="")
pandas.DataFrame({"x": x.real, "v": nu, "K": k}).to_csv("pandas.csv")
rows = [(flint.arb(x), flint.acb(nu), k) for (x, nu), k in zip(points, balls)]
write("flint.csv", ",", str, rows)
write("flint.txt", " ", str, rows)
mpmath.mp.dps = 20
rows = [(mpmath.mpf(x), mpmath.mpc(nu), mpmath.besselk(nu, x)) for x, nu in points]
write("mpmath-repr.csv", ",", repr, rows)
write("mpmath-repr.txt", " ", repr, rows)
write("mpmath-str.txt", " ", str, rows)
write("sympy.csv", ",", str, [(*map(sympy.nsimplify, point), sympy.sympify(row[2]))
                              for point, row in zip(points, rows)])
END

octave --quiet --norc --no-history --eval "
  p = load('$scratch/parts'); t = [p(:, 1), complex(p(:, 2), p(:, 3)), complex(p(:, 4), p(:, 5))];
  save_header_format_string('# Created by Octave'); save -text octave-save.txt t;
  csvwrite('octave-csvwrite.csv', t);
  function write(name, text) file = fopen(name, 'w'); fputs(file, text); fclose(file); end
  write('octave-disp-short.txt', disp(t));
  write('octave-num2str.txt', [strjoin(cellstr(num2str(t, 17)), char(10)), char(10)]);
  format long; split_long_rows(false); write('octave-disp.txt', disp(t));"

Rscript - <<END
p <- read.table("$scratch/parts")
t <- data.frame(x = p[[1]], nu = complex(, p[[2]], p[[3]]), K = complex(, p[[4]], p[[5]]))
write.csv(t, "r-write-csv.csv")
write.csv2(t, "r-write-csv2.csv")
write.csv(format(t, digits = 15), "r-format.csv", row.names = FALSE)
writeLines(capture.output(print(t, digits = 15)), "r-print.txt")
writeLines(capture.output(print(t)), "r-print-short.txt")
END

gfortran -x f95 -ffree-form - -o "$scratch/fortran" <<END
real(8) :: p(5)
open(10, file="$scratch/parts")
open(11, file="gfortran-list.txt")
open(12, file="gfortran-padded.csv")
write(11, *) "x nu K"
write(12, "(a)") "x,nu,K"
do i = 1, 4
  read(10, *) p
  write(11, *) p(1), cmplx(p(2), p(3), 8), cmplx(p(4), p(5), 8)
  write(12, "(f5.1, 2(',(', es24.16, ',', es24.16, ')'))") p
end do
end
END
"$scratch/fortran"

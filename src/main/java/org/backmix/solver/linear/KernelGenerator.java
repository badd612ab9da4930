package org.backmix.solver.linear;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a small pattern's kernel as bytecode with no loops and no tables. It mirrors {@link
 * TableKernel} operation for operation, and keeps in local variables what that keeps in arrays.
 */
final class KernelGenerator {
  /** HotSpot compiles no longer method. */
  private static final int LONGEST_METHOD = 8000;

  /** Larger patterns are not tried: their factorisation would not fit in a method. */
  private static final int MOST_WORK = 1000;

  private static final int MOST_PRODUCTS = 4000;

  /** The local variables before this hold a method's arguments, and one multiplier. */
  private static final int FIRST_LOCAL = 8;

  private static final String NAME = Type.getInternalName(SparseKernel.class) + "Generated";
  private static final String OBJECT = Type.getInternalName(Object.class);

  private final JacobianPattern pattern;
  private final Substitution substitution;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private MethodVisitor code;
  private boolean fits = true;

  private KernelGenerator(JacobianPattern pattern) {
    this.pattern = pattern;
    substitution = pattern.substitution;
    String[] interfaces = {Type.getInternalName(SparseKernel.class)};
    writer.visit(V17, ACC_FINAL, NAME, null, OBJECT, interfaces);
    code = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    end();
  }

  /** A kernel that any number of threads may share, or null if the pattern is too large. */
  static @Nullable SparseKernel generate(JacobianPattern pattern) {
    if (!pattern.lu.bands.isEmpty()
        || pattern.lu.work + pattern.substitution.targets.length > MOST_WORK
        || pattern.slots.length + pattern.unknowns > MOST_PRODUCTS) {
      return null;
    }
    KernelGenerator generator = new KernelGenerator(pattern);
    generator.multiplyOut();
    generator.factor();
    generator.solve();
    return generator.fits ? generator.load() : null;
  }

  private SparseKernel load() {
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return type.asSubclass(SparseKernel.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated kernel could not be loaded", e);
    }
  }

  /**
   * Each entry is summed at once, at the turn of its last product, when all its terms are known.
   */
  private void multiplyOut() {
    int stated = 1;
    int values = 2;
    IntList[] terms = IntList.many(pattern.one);
    int[] callOf = new int[pattern.slots.length];
    int[] innerOf = new int[callOf.length];
    for (int call = 0, k = 0; call < pattern.innerFrom.length; call++) {
      for (int inner = pattern.innerFrom[call]; inner < pattern.innerTo[call]; inner++, k++) {
        callOf[k] = call;
        innerOf[k] = inner;
        terms[pattern.slots[k]].add(k);
      }
    }
    begin("multiplyOut", "([D[D)V");
    for (int k = 0; k < pattern.slots.length; k++) {
      IntList sum = terms[pattern.slots[k]];
      if (k != sum.items[sum.size - 1]) {
        continue;
      }
      if (length() > LONGEST_METHOD / 2) {
        continueIn("multiplyOut" + k);
      }
      place(values, pattern.slots[k]);
      for (int t = 0; t < sum.size; t++) {
        read(stated, callOf[sum.items[t]]);
        if (innerOf[sum.items[t]] != pattern.one) {
          read(values, innerOf[sum.items[t]]);
          code.visitInsn(DMUL);
        }
        if (t > 0) {
          code.visitInsn(DADD);
        }
      }
      code.visitInsn(DASTORE);
    }
    end();
  }

  private void continueIn(String method) {
    for (int argument = 0; argument <= 2; argument++) {
      code.visitVarInsn(ALOAD, argument);
    }
    code.visitMethodInsn(INVOKEVIRTUAL, NAME, method, "([D[D)V", false);
    end();
    begin(method, "([D[D)V");
  }

  /** The local variables are the inverse pivots, and then the entries of the factors. */
  private void factor() {
    int values = 1;
    int shift = 2;
    int weights = 4;
    int inversePivots = 5;
    int multiplier = -1;
    LuPattern lu = pattern.lu;
    int[] entryOf = new int[pattern.unknowns];
    begin("factor", "([DD[D[D)V");
    for (int i = 0; i < lu.pivots.length; i++) {
      int pivot = lu.pivots[i];
      for (int k = lu.start[i]; k < lu.start[i + 1]; k++) {
        entryOf[lu.columns[k]] = pattern.unknowns + k;
        readNegated(values, pivot, lu.columns[k]);
        if (k == lu.diagonal[i]) {
          if (pivot < pattern.states) {
            code.visitVarInsn(DLOAD, shift);
          } else {
            code.visitInsn(DCONST_1);
          }
          code.visitInsn(DADD);
        }
        set(pattern.unknowns + k);
      }
      for (int k = lu.lower[i]; k < lu.diagonal[i]; k++) {
        int earlier = lu.step[lu.columns[k]];
        product(pattern.unknowns + k, lu.columns[k]);
        set(multiplier);
        for (int m = lu.diagonal[earlier] + 1; m < lu.start[earlier + 1]; m++) {
          get(entryOf[lu.columns[m]]);
          product(multiplier, pattern.unknowns + m);
          code.visitInsn(DSUB);
          set(entryOf[lu.columns[m]]);
        }
      }
      code.visitInsn(DCONST_1);
      get(entryOf[pivot]);
      code.visitInsn(DDIV);
      set(pivot);
      place(inversePivots, pivot);
      get(pivot);
      code.visitInsn(DASTORE);
    }
    for (int k = 0; k < substitution.targets.length; k++) {
      place(weights, k);
      if (k < substitution.quadraturesAt) {
        get(pattern.unknowns + substitution.entries[k]);
      } else {
        read(values, substitution.entries[k]);
        code.visitInsn(DNEG);
      }
      get(substitution.sources[k]);
      code.visitInsn(DMUL);
      code.visitInsn(DASTORE);
    }
    end();
  }

  /** Pushes minus an entry of the Jacobian, or zero if it has none there. */
  private void readNegated(int values, int row, int column) {
    int[] starts = pattern.rowStart;
    int entry = Arrays.binarySearch(pattern.columns, starts[row], starts[row + 1], column);
    if (entry < 0) {
      code.visitInsn(DCONST_0);
    } else {
      read(values, entry);
      code.visitInsn(DNEG);
    }
  }

  /** The local variables are the unknowns. */
  private void solve() {
    int weights = 1;
    int inversePivots = 2;
    int x = 3;
    begin("solve", "([D[D[D)V");
    for (int i = 0; i < pattern.unknowns; i++) {
      read(x, i);
      set(i);
    }
    for (int k = 0; k < substitution.targets.length; k++) {
      get(substitution.targets[k]);
      read(weights, k);
      get(substitution.sources[k]);
      code.visitInsn(DMUL);
      code.visitInsn(DSUB);
      set(substitution.targets[k]);
    }
    for (int i = 0; i < pattern.unknowns; i++) {
      place(x, i);
      get(i);
      read(inversePivots, i);
      code.visitInsn(DMUL);
      code.visitInsn(DASTORE);
    }
    end();
  }

  private void begin(String name, String descriptor) {
    code = writer.visitMethod(ACC_PUBLIC, name, descriptor, null, null);
  }

  private int length() {
    Label here = new Label();
    code.visitLabel(here);
    return here.getOffset();
  }

  private void end() {
    fits &= length() < LONGEST_METHOD;
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  private void place(int array, int index) {
    fits &= index <= Short.MAX_VALUE;
    code.visitVarInsn(ALOAD, array);
    code.visitIntInsn(SIPUSH, index);
  }

  private void read(int array, int index) {
    place(array, index);
    code.visitInsn(DALOAD);
  }

  private void get(int local) {
    code.visitVarInsn(DLOAD, FIRST_LOCAL + 2 * local);
  }

  private void set(int local) {
    code.visitVarInsn(DSTORE, FIRST_LOCAL + 2 * local);
  }

  private void product(int a, int b) {
    get(a);
    get(b);
    code.visitInsn(DMUL);
  }
}

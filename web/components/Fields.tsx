import type { ComponentProps, ReactNode } from 'react';
import { classes } from '../lib/classes.ts';
import styles from './Fields.module.css';
import { Icon } from './Icon.tsx';

/** A label above the control that is its child. */
export function Field({ label, children }: { label: ReactNode; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the child
    <label className={styles.field}>
      <strong className="small">{label}</strong>
      {children}
    </label>
  );
}

export function TextInput({ className, ...rest }: ComponentProps<'input'>) {
  return <input className={classes(styles.text, className)} autoComplete="off" spellCheck={false} {...rest} />;
}

/** Grows with its text. */
export function TextArea({ className, ...rest }: ComponentProps<'textarea'>) {
  return <textarea className={classes(styles.text, styles.area, className)} {...rest} />;
}

/** `className` goes to the box around it, which sets its size and face. */
export function Select({ className, ...rest }: ComponentProps<'select'>) {
  return (
    <span className={classes(styles.select, className)}>
      <select className={styles.text} {...rest} />
      <Icon name="down" />
    </span>
  );
}

export function Checkbox({ children, title, ...rest }: ComponentProps<'input'>) {
  return (
    <label className={styles.checkbox} title={title}>
      <input type="checkbox" {...rest} />
      {children}
    </label>
  );
}

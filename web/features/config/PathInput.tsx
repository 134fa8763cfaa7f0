import { type ComponentProps, useId, useState } from 'react';
import { TextInput } from '../../components/Fields.tsx';
import { useApi } from '../../lib/useApi.ts';
import styles from './Controls.module.css';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  onChange: (path: string) => void;
}

/** Offers the project's files whose path holds what is typed. */
export function PathInput({ value, onChange, ...rest }: Props) {
  const list = useId();
  const [enabled, setEnabled] = useState(false);
  const { data } = useApi('GET /api/config/paths', { holding: value }, { enabled });
  return (
    <>
      <TextInput
        className={styles.path}
        list={list}
        value={value}
        onFocus={() => setEnabled(true)}
        onBlur={() => setEnabled(false)}
        onChange={(event) => onChange(event.target.value)}
        {...rest}
      />
      <datalist id={list}>
        {data?.paths.map((path) => (
          <option key={path} value={path} />
        ))}
      </datalist>
    </>
  );
}

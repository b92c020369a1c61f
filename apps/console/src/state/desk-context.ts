import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { DeskState } from './use-desk-state.js';

export const DeskContext = createContext<DeskState | undefined>(undefined);

export const useDesk = () => useContext(DeskContext)!;
